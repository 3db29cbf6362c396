include(../support/Targets.cmake)
fgen_only_with_real_targets()
fgen_find_sources(FGEN_PCAP_DIR scanner.l "Run `apt-get source libpcap`" ENV FGEN_PCAP_DIR)
enable_language(C)
find_package(BISON REQUIRED)
find_package(FLEX REQUIRED)

set(here "${CMAKE_CURRENT_BINARY_DIR}")
set(REENTRANT_PARSER "%define api.pure")
configure_file("${FGEN_PCAP_DIR}/grammar.y.in" grammar.y @ONLY)
bison_target(pcap_parser "${here}/grammar.y" "${here}/grammar.c" COMPILE_FLAGS "-p pcap_")
flex_target(pcap_scanner "${FGEN_PCAP_DIR}/scanner.l" "${here}/scanner.c"
            COMPILE_FLAGS "-P pcap_" DEFINES_FILE "${here}/scanner.h")

set(sources bpf_filter etherent fmtutils gencode missing/strlcat missing/strlcpy nametoaddr
            optimize pcap pcap-common pcap-null pcap-usb-linux-common pcap-util savefile sf-pcap sf-pcapng)
list(TRANSFORM sources REPLACE ".+" "${FGEN_PCAP_DIR}/\\0.c")
fgen_instrumented_library(pcap_library ${sources} ${BISON_pcap_parser_OUTPUTS} ${FLEX_pcap_scanner_OUTPUTS})
target_include_directories(pcap_library SYSTEM PUBLIC "${FGEN_PCAP_DIR}" PRIVATE "${here}")
target_compile_options(pcap_library PRIVATE -w)
target_compile_definitions(pcap_library PRIVATE _GNU_SOURCE BUILDING_PCAP INET6 PACKAGE_VERSION="1.10"
  HAVE_ASPRINTF HAVE_VASPRINTF HAVE_STRTOK_R HAVE_SOCKLEN_T HAVE_STRUCT_SOCKADDR_STORAGE
  HAVE_STRERROR HAVE_GNU_STRERROR_R HAVE_ETHER_HOSTTON
  # harness.cpp defines these, so that no name is looked up.
  getaddrinfo=numeric_address freeaddrinfo=free_address ether_hostton=no_host gethostbyname=no_entry
  getnetbyname=no_entry_of_net getprotobyname=no_entry_of_protocol)

fgen_plain_library(pcap_harness harness.cpp)
target_link_libraries(pcap_harness PRIVATE pcap_library)
fgen_real_target(pcap HARNESS pcap_harness START prog
                 GRAMMAR "${FGEN_PCAP_DIR}/grammar.y.in" "${FGEN_PCAP_DIR}/scanner.l")
