// Compiles a packet filter with pcap_compile, for the link types that its words are about.
#include "harness.hpp"

#include <arpa/inet.h>
#include <netdb.h>
#include <pcap/pcap.h>

#include <string>

extern "C" {

/// Reads an IPv6 address, and knows no name.
int numeric_address(const char* host, const char* /*service*/, const addrinfo* /*hints*/,
                    addrinfo** result) {
  static sockaddr_in6 address;
  static addrinfo entry;
  if (host == nullptr || inet_pton(AF_INET6, host, &address.sin6_addr) != 1) return EAI_NONAME;
  entry.ai_family = address.sin6_family = AF_INET6;
  entry.ai_addr = reinterpret_cast<sockaddr*>(&address);
  *result = &entry;
  return 0;
}
void free_address(addrinfo* /*entry*/) {}
int no_host(const char* /*name*/, void* /*address*/) { return -1; }
hostent* no_entry(const char* /*name*/) { return nullptr; }
netent* no_entry_of_net(const char* /*name*/) { return nullptr; }
protoent* no_entry_of_protocol(const char* /*name*/) { return nullptr; }
}

namespace targets {

Outcome run_input(std::string_view input) {
  // The optimizer's time and memory grow with the square of the length.
  constexpr std::size_t longest = 1024;
  const std::string filter(input.substr(0, longest));
  Outcome outcome;
  for (const int link_type : {DLT_EN10MB, DLT_IEEE802_11_RADIO, DLT_SUNATM, DLT_MTP2, DLT_PFLOG}) {
    pcap_t* capture = pcap_open_dead(link_type, 65535);
    bpf_program program{};
    if (pcap_compile(capture, &program, filter.c_str(), 1, 0xFFFFFF00) == 0) outcome.accepted = 1;
    pcap_freecode(&program);
    pcap_close(capture);
  }
  return outcome;
}

}  // namespace targets
