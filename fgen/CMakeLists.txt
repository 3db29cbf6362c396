fgen_library(fgen
  core/analysis.cpp
  core/cursor.cpp
  core/derivative.cpp
  core/draw.cpp
  core/feedback.cpp
  core/guide.cpp
  core/interpret.cpp
  core/leaf.cpp
  core/node.cpp
  core/print.cpp
  core/reader.cpp
  core/rejections.cpp
  core/strings.cpp
  core/subject.cpp
  core/trace.cpp
  core/utf8.cpp
  core/warnings.cpp
  core/weightless.cpp
  core/writer.cpp)
set_source_files_properties(core/guide.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

fgen_public_headers(fgen)
fgen_add_subdirectories()
