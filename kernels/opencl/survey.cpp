#include "opencl/survey.hpp"

#include <array>
#include <cstdlib>
#include <future>
#include <map>

#include "opencl/library.hpp"

namespace matsq::kernels::opencl {
namespace {

constexpr cl_device_info pci_bus_info = 0x410F;        // of the extension cl_khr_pci_bus_info
constexpr cl_device_info amd_topology = 0x4037;        // of cl_amd_device_attribute_query, for ROCm
constexpr cl_device_info intel_units_a_core = 0x4254;  // of cl_intel_device_attribute_query

/// On the PCI bus.
struct Address {
  std::string text;         ///< empty if the driver does not tell
  bool has_domain = false;  ///< AMD's extension has none, and the text then has 0 for it
};

struct Listed {
  Gpu gpu;
  cl_device_id device;
  cl_platform_id platform;
  Address address;
  std::string place;  ///< its vendor, and its number among that vendor's on the platform
};

struct Listing {
  std::vector<Listed> devices;
  std::string problem;
};

/// What a listing that hangs was asking.
struct Asked {
  std::mutex mutex;
  std::string name = "the OpenCL loader";
};

Address address_of(cl_device_id device) {
  const auto info = device_info<std::array<cl_uint, 4>>(device, pci_bus_info);
  if (info != decltype(info){}) return {pci_address_of(info[0], info[1], info[2], info[3]), true};
  const auto topology = device_info<std::array<cl_uchar, 24>>(device, amd_topology);
  const bool is_on_pci = topology[0] == 1;
  return {is_on_pci ? pci_address_of(0, topology[21], topology[22], topology[23]) : ""};
}

bool are_one_gpu(const Listed& a, const Listed& b) {
  const std::string& first = a.address.text;
  const std::string& second = b.address.text;
  if (first.empty() || second.empty()) return a.place == b.place;
  if (a.address.has_domain && b.address.has_domain) return first == second;
  return first.substr(first.find(':')) == second.substr(second.find(':'));
}

Listed describe_device(cl_platform_id platform, const std::string& platform_name,
                       cl_device_id device) {
  const auto text = [&](cl_device_info what) { return device_text(device, what); };
  Gpu gpu;
  gpu.api = Api::opencl;
  gpu.name = text(CL_DEVICE_NAME);
  gpu.model = text(CL_DEVICE_VERSION).substr(0, std::string_view("OpenCL 1.2").size());
  gpu.driver = platform_name + " " + text(CL_DRIVER_VERSION);
  const auto compute_units = device_info<cl_int>(device, CL_DEVICE_MAX_COMPUTE_UNITS);
  gpu.units_a_multiprocessor = std::max(1, device_info<cl_int>(device, intel_units_a_core));
  gpu.multiprocessors = std::max(1, compute_units / gpu.units_a_multiprocessor);
  gpu.memory_bytes = device_info<cl_ulong>(device, CL_DEVICE_GLOBAL_MEM_SIZE);
  gpu.shared_bytes = device_info<cl_ulong>(device, CL_DEVICE_LOCAL_MEM_SIZE);
  const auto type = device_info<cl_device_type>(device, CL_DEVICE_TYPE);
  const bool is_llvmpipe = gpu.name.starts_with("llvmpipe");
  gpu.is_cpu = (type & CL_DEVICE_TYPE_CPU) != 0 || is_llvmpipe;
  gpu.has_short_loops = is_llvmpipe;
  gpu.is_accelerator = !gpu.is_cpu && (type & CL_DEVICE_TYPE_GPU) == 0;
  if (gpu.is_accelerator) gpu.why_spare = "it is no GPU";
  gpu.has_host_memory =
      gpu.is_cpu || device_info<cl_bool>(device, CL_DEVICE_HOST_UNIFIED_MEMORY) != 0;
  gpu.emulated = platform_name == "Oclgrind";
  if (gpu.model < "OpenCL 1.2") gpu.problem = "it needs OpenCL 1.2: install a newer driver";
  if (device_info<cl_bool>(device, CL_DEVICE_ENDIAN_LITTLE) == 0) gpu.problem = "it is big-endian";

  const auto vendor = device_info<cl_uint>(device, CL_DEVICE_VENDOR_ID);
  return {gpu, device, platform, address_of(device), gpu.is_cpu ? "cpu" : std::to_string(vendor)};
}

template <class Handle, class Query>
std::vector<Handle> handles_from(const Query& query) {
  cl_uint count = 0;
  if (query(0, nullptr, &count) != CL_SUCCESS) return {};
  std::vector<Handle> handles(count);
  if (count > 0 && query(count, handles.data(), nullptr) != CL_SUCCESS) return {};
  return handles;
}

/// Numbers the devices, and sets aside those that would only slow a count down.
void arrange(std::vector<Listed>& devices) {
  // Where Mesa and a vendor's own driver list one GPU, the vendor's comes first.
  std::ranges::stable_sort(devices, {}, [](const Listed& listed) {
    const Gpu& gpu = listed.gpu;
    return std::tuple(gpu.is_accelerator, !gpu.problem.empty(), gpu.is_cpu,
                      gpu.driver.starts_with("rusticl"));
  });
  for (std::size_t i = 0; i < devices.size(); ++i) {
    Listed& own = devices[i];
    own.gpu.index = static_cast<int>(i);
    own.gpu.pci_address = own.address.text;
    own.gpu.uuid = own.address.text.empty() ? own.place : own.address.text;
    if (own.gpu.is_cpu && !devices[0].gpu.is_cpu) own.gpu.why_spare = "there is a GPU";
    for (const Listed& other : std::span(devices).first(i)) {
      if (other.platform != own.platform && other.gpu.why_spare.empty() &&
          are_one_gpu(own, other)) {
        own.gpu.why_spare =
            "it is device " + std::to_string(other.gpu.index) + " by another driver";
      }
    }
  }
}

Listing list_platforms(Asked& asked) {
  Listing listing;
  std::string names;
  for (cl_platform_id platform : handles_from<cl_platform_id>(MATSQ_CL(clGetPlatformIDs))) {
    const std::string name = text_from([&](auto... rest) {
      return MATSQ_CL(clGetPlatformInfo)(platform, CL_PLATFORM_NAME, rest...);
    });
    names += (names.empty() ? "" : ", ") + name;
    {
      const std::lock_guard lock(asked.mutex);
      asked.name = "the OpenCL platform " + name;
    }
    std::map<std::string, int> of_vendor;
    for (cl_device_id device : handles_from<cl_device_id>([&](auto... rest) {
           return MATSQ_CL(clGetDeviceIDs)(platform, CL_DEVICE_TYPE_ALL, rest...);
         })) {
      // One driver may be named in two files.
      if (std::ranges::count(listing.devices, device, &Listed::device) > 0) continue;
      Listed& listed = listing.devices.emplace_back(describe_device(platform, name, device));
      if (listed.gpu.is_accelerator) listed.place += " accelerator";
      listed.place += "/" + std::to_string(of_vendor[listed.place]++);
    }
  }
  arrange(listing.devices);
  if (!listing.devices.empty()) {
    if (listing.devices[0].gpu.is_accelerator) {
      listing.problem = "there are only accelerators, which --devices must name";
    }
    return listing;
  }
  const std::string remedy = "install the OpenCL driver for your GPU, as docs/guides/gpu.md says";
  if (names.empty()) return {{}, "there is no OpenCL platform: " + remedy};
  return {{},
          "no OpenCL platform (" + names + ") has a device: " + unless_cache_is_at_fault(remedy)};
}

/// A broken driver can hang for ever, so it is asked on a thread that can be left behind.
Listing list_with_patience() {
  const auto asked = std::make_shared<Asked>();
  std::packaged_task<Listing()> task([asked] { return list_platforms(*asked); });
  std::future<Listing> listing = task.get_future();
  std::thread thread(std::move(task));
  // Two thirds of a launch's limit, so that one setting serves both.
  const double patience = launch_timeout * 2 / 3;
  RunningClock clock;
  while (listing.wait_for(std::chrono::milliseconds(50)) == std::future_status::timeout) {
    clock.tick();
    if (clock.seconds < patience) continue;
    thread.detach();
    mark_all_as_hung(Api::opencl);  // its exit handlers must not run under that thread
    const std::lock_guard lock(asked->mutex);
    return {
        {},
        asked->name +
            " does not answer: remove its file from /etc/OpenCL/vendors, or set MATSQ_OPENCL=off"};
  }
  thread.join();
  try {
    return listing.get();
  } catch (const DeviceError& error) {
    return {{}, error.what()};
  }
}

const Listing& listing() {
  static const Listing once = list_with_patience();
  return once;
}

}  // namespace

Survey survey_gpus() {
  const char* const setting = std::getenv("MATSQ_OPENCL");
  if (setting != nullptr && std::string_view(setting) == "off") {
    return {{}, "MATSQ_OPENCL=off is set"};
  }
  Survey survey{{}, listing().problem};
  for (const Listed& listed : listing().devices) survey.gpus.push_back(listed.gpu);
  return survey;
}

cl_device_id device_with_index(int index) { return listing().devices.at(index).device; }

/// OpenCL does not tell how much is free. Beyond its largest buffer, results can be wrong.
u64 usable_memory(const Gpu& gpu) {
  cl_device_id device = device_with_index(gpu.index);
  return std::min(device_info<cl_ulong>(device, CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                  device_info<cl_ulong>(device, CL_DEVICE_GLOBAL_MEM_SIZE) / 4 * 3);
}

}  // namespace matsq::kernels::opencl
