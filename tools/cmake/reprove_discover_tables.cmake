# Read by CTest for reprove_add_suite(), which sets the variables.
execute_process(COMMAND "${program}" list "${file}" --ids ${variables}
  OUTPUT_VARIABLE ids OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE failed ERROR_QUIET)

set(check "${program}" check "${file}" ${variables} ${arguments})
if(NOT ";${arguments}" MATCHES ";--cache")
  list(APPEND check --cache "${out}/cache")
endif()

if(failed OR ids MATCHES "[][;]")
  # One case for the whole file: it shows why the file cannot be read, or has names that a CMake
  # list cannot hold.
  add_test("${prefix}${stem}" ${check} --out "${out}/${prefix}${stem}")
  return()
endif()

string(REPLACE "\n" ";" ids "${ids}")
string(LENGTH "${stem}/" start)
foreach(id IN LISTS ids)
  string(SUBSTRING "${id}" ${start} -1 table)
  add_test("${prefix}${id}" ${check} "--table=${table}" --out "${out}/${prefix}${id}")
  # Tables of one file may write the same output file, and each uses every core.
  set_tests_properties("${prefix}${id}" PROPERTIES LABELS reprove RESOURCE_LOCK "${file}")
endforeach()
