// Opening fields, whose format is told by their content. See docs/fields.md. A name may stand for a
// file, for a folder such as a plotfile, or for the files of several ranks.
#pragma once

#include "reprove/harness/data/dataset.hpp"

namespace reprove::fields {

/// For messages.
inline constexpr const char* format_names =
    "VTK, XDMF, NumPy, HDF5, NetCDF, Exodus, OpenFOAM or AMReX";

/// Whether these first bytes begin such a file. Any zip archive might.
bool may_start_field_file(std::string_view head);

/// False for anything unreadable, and for a pipe, which is left unread.
bool is_field_file(const Path& name);

/// Whether there is anything of that name, or any fields that it stands for.
bool is_there(const Path& name);

/// Of fields: whether they could also be judged word by word.
bool is_vtk_text(const Path& name);

/// Throws Error.
Dataset open_fields(const Path& name, const std::string& source);
inline Dataset open_fields(const Path& name) { return open_fields(name, name.string()); }

/// The other files that it is read from; none if it cannot be opened.
std::vector<Path> parts_of(const Path& name);

/// Those of them that hold nothing else.
std::vector<Path> parts_taken_whole(const Path& name);

/// Whether its parts are found by names that it gives, so that a copy beside it would share them.
bool lists_its_parts(const Dataset& fields);

/// For each of its files that is there: its place in a copy of that name, and where it is now.
/// Throws Error for a part outside its folder, which a copy could not find.
std::map<Path, Path> files_for_copy(const Dataset& fields, const Path& name);

}  // namespace reprove::fields
