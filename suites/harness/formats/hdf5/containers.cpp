// The worker describes a file's fields, and then gives boxes of its arrays as they are asked for.
#include "reprove/harness/formats/hdf5/containers.hpp"

#include <atomic>
#include <cstring>
#include <nlohmann/json.hpp>

#include "reprove/harness/formats/hdf5/in_worker.hpp"
#include "reprove/harness/formats/on_demand.hpp"
#include "reprove/harness/formats/worker.hpp"
#include "sonames.hpp"

namespace reprove::fields {
namespace {

using Message = nlohmann::json;  // sent as CBOR, which takes any bytes and any number

std::string packed(const Message& message) {
  std::string bytes;
  Message::to_cbor(message, bytes);
  return bytes;
}

Message description_of(const Field& field) {
  Message about{{"name", field.name}, {"is_attribute", field.is_attribute}, {"axes", Strings()}};
  for (const Dimension& dimension : field.dimensions) about["axes"].push_back(dimension.name);
  if (const auto* texts = std::get_if<Strings>(&field.content)) {
    about.update({{"texts", *texts}, {"shape", field.text_shape}});
  } else if (const auto* unread = std::get_if<Unread>(&field.content)) {
    about.update({{"unread", unread->what}, {"hash", unread->hash}});
  } else {
    const Array& array = *field.array();
    about.update({{"kind", array.element.kind},
                  {"size", array.element.size},
                  {"shape", array.shape},
                  {"grain", array.grain},
                  {"scale", array.scale},
                  {"offset", array.offset},
                  {"fills", std::string(reinterpret_cast<const char*>(array.fills.data()),
                                        array.fills.size() * sizeof(long double))}});
    if (array.background) about["background"] = *array.background;
    if (field.is_attribute) about["bytes"] = std::string(array.whole().view());
  }
  return about;
}

/// The worker's side. It opens a file again if it has had to close it.
class Librarian {
 public:
  Bytes operator()(std::string_view bytes) {
    constexpr std::size_t most_open = 256;
    const Message question = Message::from_cbor(bytes);
    const std::string file = question.at("file");
    if (!open_.contains(file)) {
      if (open_.size() == most_open) open_.erase(std::prev(open_.end()));
      open_.emplace(file, read_container(file));
    }
    const Container& container = open_.at(file);
    if (question.contains("field")) {
      const Array& array = std::get<Array>(container.frame.fields.at(question["field"]).content);
      const Box box{question["start"], question["count"]};
      Worker::go_on(array.element.size * std::max(count_of(box.count), count_of(array.grain)));
      return array.open()(box);
    }
    Message answer{{"format", container.format},
                   {"links", Strings(container.linked_files.begin(), container.linked_files.end())},
                   {"fields", Message::array()}};
    for (const Field& field : container.frame.fields) {
      Worker::go_on();
      answer["fields"].push_back(description_of(field));
    }
    return Bytes::copy_of(packed(answer));
  }

 private:
  std::map<std::string, Container> open_;
};

Array array_from(const Message& about, const std::shared_ptr<Worker>& worker,
                 const std::string& file, std::size_t index) {
  const Element element{about.at("kind"), about.at("size")};
  const Extents shape = about.at("shape");
  const auto read = [=](const Box& box) {
    const Message question{
        {"file", file}, {"field", index}, {"start", box.start}, {"count", box.count}};
    return worker->ask(packed(question)).part(0, product(count_of(box.count), element.size));
  };
  Array array = about.contains("bytes")
                    ? held_array(element, shape, Bytes::copy_of(about["bytes"].get<std::string>()))
                    : Array{element, shape, [read] { return BoxReader(read); }, about.at("grain")};
  const std::string fills = about.at("fills");
  array.fills.resize(fills.size() / sizeof(long double));
  fills.copy(reinterpret_cast<char*>(array.fills.data()), array.fills.size() * sizeof(long double));
  array.scale = about.at("scale");
  array.offset = about.at("offset");
  if (about.contains("background")) array.background = about["background"].get<double>();
  return array;
}

// The variable that is named as the dimension is, in the field's group or at the top.
void find_coordinates(Frame& frame) {
  for (Field& field : frame.fields) {
    for (auto& [name, coordinates] : field.dimensions) {
      const Field* found = frame.find(field.name.substr(0, field.name.rfind('/') + 1) + name);
      if (found == nullptr) found = frame.find(name);
      if (found != nullptr && found->array() != nullptr && found->dimensions.size() == 1)
        coordinates = *found->array();
    }
  }
}

Container container_from(const std::shared_ptr<Worker>& worker, const std::string& file) try {
  const Message answer = Message::from_cbor(worker->ask(packed({{"file", file}})).view());
  const Strings links = answer.at("links");
  Container container{answer.at("format"), {}, {links.begin(), links.end()}};
  for (const Message& about : answer.at("fields")) {
    Field field{.name = about.at("name"), .is_attribute = about.at("is_attribute")};
    for (const Message& axis : about.at("axes")) field.dimensions.push_back({axis});
    if (about.contains("texts")) {
      field.content = about["texts"].get<Strings>();
      field.text_shape = about.at("shape").get<Extents>();
    } else if (about.contains("unread")) {
      field.content = Unread{about["unread"], about.at("hash")};
    } else {
      field.content = array_from(about, worker, file, container.frame.fields.size());
    }
    container.frame.add(std::move(field));
  }
  find_coordinates(container.frame);
  return container;
} catch (const Message::exception&) {
  throw Error("it seems damaged: its library made no sense of it");
}

// Loading the libraries is most of a small file's time. Two files are better off without this.
void share_libraries_with_later_workers() try {
  static std::atomic<int> started = 0;
  if (++started != 3) return;
  for (const char* library : {sonames::hdf5, sonames::netcdf}) load_library(library, "");
} catch (const Error&) {
  return;  // a worker that needs one will say so
}

}  // namespace

ContainerReader container_reader() {
  share_libraries_with_later_workers();
  return [worker = std::make_shared<Worker>(Librarian())](const Path& file) {
    return container_from(worker, std::filesystem::absolute(file));
  };
}

}  // namespace reprove::fields
