// Compiles only with a compiler, and a standard library, that are new enough for matsq.
#if defined(__clang__) ? __clang_major__ < 14 : __GNUC__ < 11
#error the compiler is too old
#endif

#include <charconv>
#include <thread>

#if !defined(__cpp_lib_jthread) || !defined(__cpp_lib_to_chars)
#error the standard library is too old
#endif
