# Run at build time: writes OUTPUT, a header with one hash of the FILES and the LIBRARIES' versions.
set(hashes "${LIBRARIES}")
foreach(file IN LISTS FILES)
  file(SHA256 "${file}" hash)
  string(APPEND hashes " ${hash}")
endforeach()
string(SHA256 fingerprint "${hashes}")
file(WRITE "${OUTPUT}"
  "#pragma once\ninline constexpr const char* source_fingerprint = \"${fingerprint}\";\n")
