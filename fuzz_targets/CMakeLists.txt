fgen_add_subdirectories()
