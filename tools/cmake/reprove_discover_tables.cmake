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
foreach(id IN LISTS ids)
  add_test("${prefix}${id}" ${check} "--table=${id}" --out "${out}/${prefix}${id}")
  set_tests_properties("${prefix}${id}" PROPERTIES LABELS reprove
    SKIP_REGULAR_EXPRESSION "\nreprove: every test was skipped, so nothing was checked\n")
  if(NOT IS_DIRECTORY "${file}") # a table uses every core
    set_tests_properties("${prefix}${id}" PROPERTIES RESOURCE_LOCK "${file}")
  endif()
endforeach()
