# Each compiler's options, and the instruction levels that it builds: LEVELS, with OPTIONS_<level> for each.

include(CheckCCompilerFlag)
include(CheckSymbolExists)

set(LEVELS base)
if(MSVC)  # clang-cl too
  if(SUNYEAR_CHECKED)
    message(FATAL_ERROR "SUNYEAR_CHECKED needs GCC or Clang")
  endif()
  add_compile_options(/fp:precise /utf-8)
  if(CMAKE_C_COMPILER_ID STREQUAL Clang)
    add_compile_options(/clang:-fno-math-errno /clang:-fno-trapping-math /clang:-ffp-contract=fast)
  elseif(MSVC_VERSION GREATER_EQUAL 1930)
    add_compile_options(/fp:contract)  # which /fp:precise implied until Visual Studio 2022
  endif()
  if(CMAKE_C_COMPILER_ARCHITECTURE_ID STREQUAL x64 AND NOT SUNYEAR_PORTABLE)
    set(LEVELS base v3 v4)
    set(OPTIONS_v3 /arch:AVX2)
    set(OPTIONS_v4 /arch:AVX512)
    if(CMAKE_C_COMPILER_ID STREQUAL Clang)
      list(APPEND OPTIONS_v4 /clang:-mprefer-vector-width=512)
    endif()
  endif()
  return()
elseif(NOT CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  return()
endif()

# Never -ffast-math, which breaks NaN.
add_compile_options(-fno-math-errno -fno-trapping-math -ffp-contract=fast)
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
  # GCC would unroll loops of 8 steps or 12 hours before it tries to vectorise them, and then fail to.
  add_compile_options(--param=max-completely-peel-times=6)
  # Regrouping the checks' long ORs runs it out of registers.
  add_compile_options(-fno-tree-reassoc)
  # GCC 12 can mistake an address that it made for a loop for NULL, and then forget the stores that follow it.
  set(PLAIN_C_OPTIONS -fno-delete-null-pointer-checks)
  # Inline only what is marked. Stages that GCC joins of its own accord compete for registers, and hide in a profile.
  list(APPEND PLAIN_C_OPTIONS -fno-inline)
else()
  set(PLAIN_C_OPTIONS -fno-inline-functions)
  # In a loop that has both floats and doubles, Clang would fill only half of each vector of floats.
  check_c_compiler_flag("-mllvm -vectorizer-maximize-bandwidth" FILLS_VECTORS)
  if(FILLS_VECTORS)
    list(APPEND PLAIN_C_OPTIONS "SHELL:-mllvm -vectorizer-maximize-bandwidth")
  endif()
endif()
if(SUNYEAR_CHECKED)
  add_compile_options(-O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

check_symbol_exists(__i386__ stddef.h TARGETS_I386)
if(TARGETS_I386)
  add_compile_options(-msse2 -mfpmath=sse)  # the x87's extra digits would spoil the kernels' rounding
endif()

check_symbol_exists(__x86_64__ stddef.h TARGETS_X86_64)
if(NOT TARGETS_X86_64 OR SUNYEAR_PORTABLE OR CMAKE_C_SIMULATE_ID STREQUAL MSVC)
  return()
endif()
if((WIN32 OR CYGWIN) AND CMAKE_C_COMPILER_ID STREQUAL GNU)
  # There GCC spills AVX registers to a stack that it has not aligned for them. A recent assembler can mend that.
  check_c_compiler_flag(-Wa,-muse-unaligned-vector-move MOVES_UNALIGNED)
  if(NOT MOVES_UNALIGNED)
    return()
  endif()
  add_compile_options(-Wa,-muse-unaligned-vector-move)
endif()
if(CMAKE_C_COMPILER_ID STREQUAL GNU)  # it would clear a few vectors with `rep stos`, which is slow to start
  add_compile_options(-mmemset-strategy=vector_loop:512:noalign,libcall:-1:noalign)
endif()
set(LEVELS base v3 v4)
set(OPTIONS_base -march=x86-64)
set(OPTIONS_v3 -march=x86-64-v3 -mprefer-vector-width=256)  # or GCC copies memory in half vectors
set(OPTIONS_v4 -march=x86-64-v4 -mprefer-vector-width=512)
