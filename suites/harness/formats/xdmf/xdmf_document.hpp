// An XDMF file's XML, with its inclusions and references followed, and the data that it names.
#pragma once

#include <list>

#include "reprove/harness/data/fields/pieces.hpp"
#include "reprove/harness/formats/hdf5/containers.hpp"
#include "reprove/harness/formats/xml.hpp"

namespace reprove::fields {

/// All throw Error. Once it is made, threads may share it.
class XdmfDocument {
 public:
  explicit XdmfDocument(const Path& file);

  [[nodiscard]] pugi::xml_node root() const { return documents_.front().child("Xdmf"); }

  /// The elements below a node, of that name if one is given.
  [[nodiscard]] std::vector<pugi::xml_node> children(pugi::xml_node node,
                                                     std::string_view name = "") const;

  /// The values of a DataItem.
  [[nodiscard]] Field item(pugi::xml_node node, int depth = 0) const;
  [[nodiscard]] Array array(pugi::xml_node node, int depth = 0) const;

  /// The same for nodes that say the same.
  [[nodiscard]] std::string identity(pugi::xml_node node, int depth = 0) const;

  /// The other XML files, those of the data, and those that the latter link to.
  [[nodiscard]] std::vector<Path> parts() const;

  /// Whether DataItems name all the datasets in a part.
  [[nodiscard]] bool takes_all_of(const Path& part) const;

 private:
  pugi::xml_node load(const Path& file);
  void resolve(pugi::xml_node node, const Path& file, int depth);
  std::vector<pugi::xml_node> select(pugi::xml_node top, const std::string& pointer);
  void note_data(pugi::xml_node node);
  [[nodiscard]] Path beside(const Path& holder, std::string_view name) const;
  [[nodiscard]] std::shared_ptr<const Container> container(const Path& file) const;
  [[nodiscard]] Field stored(pugi::xml_node node) const;
  [[nodiscard]] Array combined(pugi::xml_node node, int depth) const;

  Path file_;
  std::list<pugi::xml_document> documents_;
  std::map<Path, pugi::xml_node> loaded_;
  std::map<std::pair<pugi::xml_node, std::string>, std::vector<pugi::xml_node>> selected_;
  std::map<pugi::xml_node, std::vector<pugi::xml_node>> targets_;  ///< of inclusions and references
  std::map<pugi::xml_node, std::pair<Path, std::string>> places_;  ///< a file, and a dataset in it
  std::map<Path, std::set<std::string>> datasets_;                 ///< none in a binary file
  ContainerReader read_container_;
  Latest<Container> containers_;
};

/// In lower case, from the first of these attributes that the node has; or else `usual`.
std::string keyword_in(pugi::xml_node node, std::initializer_list<const char*> attributes,
                       const char* usual);

Extents dimensions_in(pugi::xml_node node, const char* attribute = "Dimensions");

/// The mesh of a Grid, from its Topology and Geometry.
Mesh xdmf_mesh(const XdmfDocument& document, pugi::xml_node grid);

}  // namespace reprove::fields
