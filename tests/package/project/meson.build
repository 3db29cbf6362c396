project('user', 'cpp')

fgen_build = find_program('fgen-build')
fgen = declare_dependency(
  compile_args: run_command(fgen_build, '--cflags', check: true).stdout().split(),
  link_args: run_command(fgen_build, '--libs', check: true).stdout().split())
executable('typed', 'typed.cpp', dependencies: fgen,
           cpp_args: '-fsanitize=fuzzer', link_args: '-fsanitize=fuzzer')
