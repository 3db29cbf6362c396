# Puts each fuzzer of a binary where ClusterFuzz looks for it, with its seed corpus, options and
# dictionary. Takes FUZZER, OUT, CORPUS, DICTIONARY and OPTIONS.
cmake_minimum_required(VERSION 3.21)
include("${CMAKE_CURRENT_LIST_DIR}/CorpusFiles.cmake")

# ship(NAME COMMAND CORPUS...), where the command is a list.
function(ship name command)
  set(seeds "${FUZZER}_fgen_seeds")
  file(REMOVE_RECURSE "${seeds}")
  file(MAKE_DIRECTORY "${OUT}")
  # A fuzzer with no seeds is still worth shipping: it goes on searching for them as it runs.
  execute_process(COMMAND ${command} --fgen seed "${seeds}" RESULT_VARIABLE status)
  if(status EQUAL 1)
    message(WARNING "fgen: ${name} is shipped with no seeds of fgen's, for the reason above.")
  elseif(NOT status EQUAL 0)
    message(FATAL_ERROR "fgen: ${name} cannot be run (${status}).")
  endif()

  # Without a max_len, a cluster may pick one that cuts files short.
  execute_process(COMMAND ${command} --fgen-detail-traits OUTPUT_VARIABLE answer ERROR_QUIET)
  set(max_len 4096)
  if(answer MATCHES "max_len=([0-9]+)")
    set(max_len ${CMAKE_MATCH_1})
  endif()
  fgen_corpus_files(files ${ARGN})
  foreach(path IN LISTS files)
    file(SHA1 "${path}" hash)
    file(COPY_FILE "${path}" "${seeds}/${hash}")
    file(SIZE "${path}" size)
    if(size GREATER max_len)
      set(max_len ${size})
    endif()
  endforeach()
  if(NOT OPTIONS MATCHES "(^|;)max_len=")
    list(APPEND OPTIONS max_len=${max_len})
  endif()

  file(GLOB names RELATIVE "${seeds}" "${seeds}/*")
  list(JOIN names "\n" names)
  file(WRITE "${seeds}.txt" "${names}\n")
  execute_process(
    COMMAND "${CMAKE_COMMAND}" -E tar cf "${OUT}/${name}_seed_corpus.zip" --format=zip
            "--files-from=${seeds}.txt"
    WORKING_DIRECTORY "${seeds}" COMMAND_ERROR_IS_FATAL ANY)
  file(REMOVE_RECURSE "${seeds}" "${seeds}.txt")

  if(DICTIONARY)
    file(COPY_FILE "${DICTIONARY}" "${OUT}/${name}.dict")
    list(APPEND OPTIONS "dict=${name}.dict")
  endif()
  list(TRANSFORM OPTIONS REPLACE "^([a-z_]+)=(.*)" "\\1 = \\2")
  list(JOIN OPTIONS "\n" lines)
  file(WRITE "${OUT}/${name}.options" "[libfuzzer]\n${lines}\n")
  file(COPY_FILE "${FUZZER}" "${OUT}/${name}" ONLY_IF_DIFFERENT)
endfunction()

cmake_path(GET FUZZER FILENAME binary)
fgen_fuzzer_names(fuzzers)
if(NOT fuzzers)
  ship(${binary} "${FUZZER}" ${CORPUS})
endif()
foreach(fuzzer IN LISTS fuzzers)
  # A binary runs the fuzzer that its name ends in.
  fgen_corpus_of(folders ${fuzzer})
  ship(${binary}-${fuzzer} "${FUZZER};--fuzz=${fuzzer}" ${folders})
endforeach()
