#pragma once

#include <cstdint>
#include <string>

namespace matsq {

/// Such as "32 KiB" or "7.5 GiB".
std::string format_bytes(std::uint64_t bytes);

/// Such as ", PCI 0000:c1:00.0", to follow a device's name. It is empty without an address.
inline std::string pci_suffix(const std::string& address) {
  return address.empty() ? "" : ", PCI " + address;
}

/// Such as "2016-04-30", in UTC.
std::string today();

}  // namespace matsq
