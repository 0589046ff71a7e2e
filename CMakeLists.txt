cmake_minimum_required(VERSION 3.22)
project(sunyear VERSION 0.1.0 LANGUAGES C)

option(SUNYEAR_CHECKED "Check every index and pointer: Cython's bounds checks, AddressSanitizer and UBSan" OFF)
option(SUNYEAR_PORTABLE "Build the portable kernels alone, as on processors other than x86-64" OFF)

if(NOT CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" OR WIN32)
  message(FATAL_ERROR "sunyear builds with GCC or Clang, on Linux or macOS")
endif()
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(SKBUILD)
  find_package(Python REQUIRED COMPONENTS Interpreter Development.Module NumPy)
else()
  find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
endif()

set(SRC ${PROJECT_SOURCE_DIR}/src)
set(GENERATED ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${GENERATED})
file(GLOB_RECURSE CYTHON_PARTS CONFIGURE_DEPENDS src/*.pxi src/*.pxd python/*.pxd)
file(GLOB CATALOGUE CONFIGURE_DEPENDS python/sunyear/_catalogue/*.py)
include_directories(${SRC}/c ${GENERATED} ${Python_INCLUDE_DIRS})

# Never -ffast-math, which breaks NaN. Sections let the linker drop the modules' start-up code.
add_compile_options(-fno-math-errno -fno-trapping-math -ffp-contract=fast -ffunction-sections -fdata-sections)
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
  # GCC would unroll the 12-hour loops before it tries to vectorise them, and then fail to.
  add_compile_options(--param=max-completely-peel-times=8)
  # Regrouping the checks' long ORs runs it out of registers.
  add_compile_options(-fno-tree-reassoc)
endif()
if(APPLE)
  add_link_options(LINKER:-dead_strip)
else()
  add_link_options(LINKER:--gc-sections)
endif()
set(BOUNDS False)
if(SUNYEAR_CHECKED)
  set(BOUNDS True)
  add_compile_options(-O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  # Guarded globals would keep the start-up code, and so Python, in the C library. UBSan checks their indices.
  add_compile_options($<IF:$<C_COMPILER_ID:GNU>,--param=asan-globals=0,-mllvm=-asan-globals=0>)
  add_link_options(-fsanitize=address,undefined)
endif()

set(TABLES ${GENERATED}/catalogue.pxd ${GENERATED}/catalogue.h ${GENERATED}/kernel_lookup.pxi ${GENERATED}/hourly_types.pxi)
add_custom_command(
  OUTPUT ${TABLES}
  COMMAND Python::Interpreter -B ${PROJECT_SOURCE_DIR}/cmake/generate_catalogue.py ${GENERATED}
  DEPENDS cmake/generate_catalogue.py ${CATALOGUE}
  VERBATIM)
add_custom_target(tables DEPENDS ${TABLES})

function(cythonize name module)
  file(GLOB SOURCE src/*/${name}.pyx python/sunyear/${name}.pyx)
  add_custom_command(
    OUTPUT ${GENERATED}/${name}.c
    COMMAND Python::Interpreter -m cython -3 --module-name ${module} -I ${SRC} -I ${SRC}/engine -I ${GENERATED}
            -X cdivision=True,wraparound=False,boundscheck=${BOUNDS}
            ${SOURCE} -o ${GENERATED}/${name}.c
    DEPENDS ${SOURCE} ${CYTHON_PARTS} ${TABLES}
    VERBATIM)
  add_custom_target(cythonize_${name} DEPENDS ${GENERATED}/${name}.c)
  add_dependencies(cythonize_${name} tables)
endfunction()

# The kernels: one source, compiled for each instruction level.
cythonize(core core)
add_library(kernels STATIC src/c/dispatch.c)
set_target_properties(kernels PROPERTIES C_VISIBILITY_PRESET hidden)

function(add_level level)
  add_library(core_${level} OBJECT ${GENERATED}/core.c)
  add_dependencies(core_${level} cythonize_core)
  set_target_properties(core_${level} PROPERTIES C_VISIBILITY_PRESET hidden)
  target_compile_options(core_${level} PRIVATE ${ARGN})
  target_compile_definitions(
    core_${level} PRIVATE sunyear_kernels=sunyear_kernels_${level} CYTHON_NO_PYINIT_EXPORT
    PyInit_core=unused_init_${level} __pyx_module_is_main_core=unused_main_${level})
  target_sources(kernels PRIVATE $<TARGET_OBJECTS:core_${level}>)
endfunction()

include(CheckSymbolExists)
check_symbol_exists(__x86_64__ stddef.h TARGETS_X86_64)
if(TARGETS_X86_64 AND NOT SUNYEAR_PORTABLE)
  add_level(base -march=x86-64)
  add_level(v3 -march=x86-64-v3)
  add_level(v4 -march=x86-64-v4 -mprefer-vector-width=512)
  target_compile_definitions(kernels PRIVATE SUNYEAR_X86_LEVELS)
else()
  add_level(base)
endif()

# The C library.
cythonize(library library)
add_library(interface OBJECT ${GENERATED}/library.c)
add_dependencies(interface cythonize_library)
target_compile_definitions(interface PRIVATE CYTHON_NO_PYINIT_EXPORT)
add_library(sunyear SHARED $<TARGET_OBJECTS:interface>)
target_link_libraries(sunyear PRIVATE kernels m)
if(APPLE)
  file(READ cmake/libsunyear.map EXPORTS)
  string(REGEX MATCHALL "sunyear_[a-z_]+" EXPORTS "${EXPORTS}")
  list(TRANSFORM EXPORTS PREPEND "LINKER:-exported_symbol,_")
  target_link_options(sunyear PRIVATE ${EXPORTS})
else()
  target_link_options(sunyear PRIVATE LINKER:--no-undefined LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/libsunyear.map)
endif()

if(SKBUILD)
  set(HOME sunyear/)
endif()
include(CMakePackageConfigHelpers)
write_basic_package_version_file(sunyearConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS sunyear EXPORT sunyear LIBRARY DESTINATION ${HOME}lib INCLUDES DESTINATION ${HOME}include)
install(FILES src/c/sunyear.h DESTINATION ${HOME}include)
install(EXPORT sunyear NAMESPACE sunyear:: FILE sunyearConfig.cmake DESTINATION ${HOME}lib/cmake/sunyear)
install(FILES ${PROJECT_BINARY_DIR}/sunyearConfigVersion.cmake DESTINATION ${HOME}lib/cmake/sunyear)

# The Python modules.
function(add_module name)
  cythonize(${name} sunyear.${name})
  python_add_library(${name} MODULE WITH_SOABI ${GENERATED}/${name}.c)
  add_dependencies(${name} cythonize_${name})
  target_link_libraries(${name} PRIVATE ${ARGN})
  install(TARGETS ${name} DESTINATION sunyear)
endfunction()

if(SKBUILD)
  add_module(_kernels kernels Python::NumPy)
  target_compile_definitions(_kernels PRIVATE NPY_NO_DEPRECATED_API=NPY_1_7_API_VERSION)
  target_compile_options(_kernels PRIVATE -O1)  # it only reads arguments, and is most of the code to compile
  add_module(capi interface kernels)
endif()
