#include "engines/libfuzzer/modules.hpp"

#include <link.h>

#include <algorithm>
#include <fstream>

namespace fgen::detail {
namespace {

/// Empty if the file does not hold that many there.
template <class T>
std::vector<T> read_items(std::ifstream& file, std::size_t offset, std::size_t count) {
  std::vector<T> items(count);
  file.seekg(static_cast<std::streamoff>(offset));
  file.read(reinterpret_cast<char*>(items.data()), static_cast<std::streamsize>(count * sizeof(T)));
  return file ? items : std::vector<T>();
}

// The names of sections are not loaded, so they come from the file.
Module read_module(const dl_phdr_info& loaded) {
  std::ifstream file(*loaded.dlpi_name != '\0' ? loaded.dlpi_name : "/proc/self/exe");
  const auto header = read_items<ElfW(Ehdr)>(file, 0, 1);
  if (header.empty()) return {};
  // A library may have been built again since it was loaded.
  const auto segments =
      read_items<char>(file, header[0].e_phoff, loaded.dlpi_phnum * sizeof(ElfW(Phdr)));
  if (segments.empty() || !std::equal(segments.begin(), segments.end(),
                                      reinterpret_cast<const char*>(loaded.dlpi_phdr))) {
    return {};
  }
  const auto sections = read_items<ElfW(Shdr)>(file, header[0].e_shoff, header[0].e_shnum);
  if (header[0].e_shstrndx >= sections.size()) return {};
  const ElfW(Shdr)& name_section = sections[header[0].e_shstrndx];
  const auto names = read_items<char>(file, name_section.sh_offset, name_section.sh_size);
  const auto find = [&](std::string_view name) {
    for (const ElfW(Shdr) & section : sections) {
      if (section.sh_name < names.size() && name == &names[section.sh_name]) {
        return Module::Bytes(reinterpret_cast<std::uint8_t*>(loaded.dlpi_addr + section.sh_addr),
                             section.sh_size);
      }
    }
    return Module::Bytes();
  };
  return {find("__sancov_cntrs"), find("__libfuzzer_extra_counters"),
          find("__sancov_pcs"),   find(".text"),
          find(".rodata"),        {find(".data.rel.ro"), find(".data")}};
}

}  // namespace

std::vector<Module> instrumented_modules() {
  std::vector<Module> modules;
  dl_iterate_phdr(
      [](dl_phdr_info* loaded, std::size_t /*size*/, void* found) {
        static_cast<std::vector<Module>*>(found)->push_back(read_module(*loaded));
        return 0;
      },
      &modules);
  // The executable stays for its extra counters, if only a library is instrumented.
  const auto has_none = [](const Module& module) { return module.counters.empty(); };
  if (std::all_of(modules.begin(), modules.end(), has_none)) return {};
  modules.erase(std::remove_if(modules.begin() + 1, modules.end(), has_none), modules.end());
  return modules;
}

}  // namespace fgen::detail
