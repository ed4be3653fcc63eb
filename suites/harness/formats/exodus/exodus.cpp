#include "reprove/harness/formats/exodus/exodus.hpp"

#include "reprove/harness/data/fields/pieces.hpp"

namespace reprove::fields {

bool is_exodus(const Frame& variables) {
  const auto has = [&](const char* name) { return variables.find(name) != nullptr; };
  return ((has("coordx") || has("coord")) && (has("connect1") || has("eb_prop1"))) ||
         (has("eb_prop1") && has("@floating_point_word_size"));
}

Dataset read_exodus(const std::vector<std::pair<Path, Frame>>& files) {
  Dataset result{.format = "Exodus"};
  if (files.size() == 1) {
    result.steps = exodus_steps(files[0].second);
    return result;
  }
  const auto ranks = std::make_shared<std::vector<std::vector<Step>>>();
  for (const auto& file : files) {
    blaming(file.first.filename(), [&] {
      ranks->push_back(exodus_steps(file.second));
      if (!std::ranges::equal(ranks->back(), ranks->front(), {}, &Step::time, &Step::time))
        throw Error("its times are not those of {}", files[0].first.filename().string());
    });
  }
  const auto join = std::make_shared<const Joiner>();
  for (const Step& first : ranks->front()) {
    result.steps.push_back({first.time, [ranks, join, step = result.steps.size()] {
                              std::vector<FramePiece> pieces;
                              for (const auto& steps : *ranks)
                                pieces.push_back({steps[step].load()});
                              return (*join)(std::move(pieces));
                            }});
  }
  return result;
}

}  // namespace reprove::fields
