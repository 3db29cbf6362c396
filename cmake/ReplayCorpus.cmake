# The regression test of a corpus. Takes FUZZER, CORPUS and DROP_IN.
cmake_minimum_required(VERSION 3.21)
include("${CMAKE_CURRENT_LIST_DIR}/CorpusFiles.cmake")

fgen_corpus_files(files ${CORPUS})
list(LENGTH files count)
if(count EQUAL 0)
  message("fgen: the corpus has no files")
  return()
endif()

# The fuzzer gets files, since it would write to a directory; a few at a time, to fit a command.
set(batch_size 500)
math(EXPR last "${count} - 1")
foreach(first RANGE 0 ${last} ${batch_size})
  list(SUBLIST files ${first} ${batch_size} batch)
  # Real bytes mean the same whatever the grammar says.
  if(NOT DROP_IN)
    execute_process(COMMAND "${FUZZER}" --fgen check ${batch} RESULT_VARIABLE status)
    if(NOT status EQUAL 0)
      list(JOIN CORPUS " " paths)
      message(SEND_ERROR "The files above no longer hold the values that they were saved for. "
                         "Undo the change to the generator, or run\n"
                         " ${FUZZER} --fgen repair ${paths} --out NEW_DIRECTORY")
    endif()
  endif()
  execute_process(COMMAND "${FUZZER}" ${batch} RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "A file of the corpus fails (${status}).")
  endif()
endforeach()
