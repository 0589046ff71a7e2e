cmake_minimum_required(VERSION 3.22)
file(STRINGS src/c/sunyear.h HEADER_VERSION REGEX "^#define SUNYEAR_VERSION ")
string(REGEX MATCH "[0-9]+[.][0-9]+[.][0-9]+" HEADER_VERSION "${HEADER_VERSION}")
if(NOT CMAKE_BUILD_TYPE AND NOT DEFINED ENV{CMAKE_BUILD_TYPE})  # before project(), which gives MSVC Debug
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, Debug or another of CMake's types" FORCE)
endif()
project(sunyear VERSION ${HEADER_VERSION} LANGUAGES C)

option(SUNYEAR_CHECKED "Check every index and pointer: Cython's bounds checks, AddressSanitizer and UBSan" OFF)
option(SUNYEAR_PORTABLE "Build the portable kernels alone, as on processors other than x86-64" OFF)

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
include(cmake/compilers.cmake)

if(SKBUILD)
  find_package(Python REQUIRED COMPONENTS Interpreter Development.Module NumPy)
  set(Python_SOABI ${SKBUILD_SOABI})  # which FindPython does not know in a build for another platform
elseif(CMAKE_CROSSCOMPILING)
  find_package(Python REQUIRED COMPONENTS Interpreter)
else()
  find_package(Python REQUIRED COMPONENTS Interpreter OPTIONAL_COMPONENTS Development.Module)
endif()

set(SRC ${PROJECT_SOURCE_DIR}/src)
set(GENERATED ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${GENERATED})
file(GLOB_RECURSE CYTHON_PARTS CONFIGURE_DEPENDS src/*.pxi src/*.pxd python/*.pxd)
file(GLOB CATALOGUE CONFIGURE_DEPENDS python/sunyear/_catalogue/*.py)
file(GLOB C_PARTS CONFIGURE_DEPENDS src/c/*.h src/c/dispatch.c cmake/*.py cmake/sunyear.c.in LICENSE)
include_directories(${SRC}/c ${GENERATED})

set(TABLES ${GENERATED}/catalogue.pxd ${GENERATED}/catalogue.h ${GENERATED}/kernel_lookup.pxi ${GENERATED}/hourly_types.pxi
           ${GENERATED}/status_numbers.pxi)
add_custom_command(
  OUTPUT ${TABLES}
  COMMAND ${Python_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/cmake/generate_catalogue.py ${GENERATED}
  DEPENDS cmake/generate_catalogue.py ${CATALOGUE}
  VERBATIM)
add_custom_command(
  OUTPUT ${GENERATED}/singles.pxi
  COMMAND ${Python_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/cmake/single_precision.py ${GENERATED}
  DEPENDS cmake/single_precision.py ${CYTHON_PARTS} ${TABLES}
  VERBATIM)
list(APPEND TABLES ${GENERATED}/singles.pxi)
add_custom_target(tables DEPENDS ${TABLES})

function(cythonize name module)
  file(GLOB SOURCE src/*/${name}.pyx python/sunyear/${name}.pyx)
  add_custom_command(
    OUTPUT ${GENERATED}/${name}.c
    COMMAND ${Python_EXECUTABLE} -m cython -3 --module-name ${module} -I ${SRC} -I ${SRC}/engine -I ${GENERATED}
            -X cdivision=True,wraparound=False,boundscheck=$<IF:$<BOOL:${SUNYEAR_CHECKED}>,True,False>
            ${SOURCE} -o ${GENERATED}/${name}.c
    DEPENDS ${SOURCE} ${CYTHON_PARTS} ${TABLES}
    VERBATIM)
  add_custom_target(cythonize_${name} DEPENDS ${GENERATED}/${name}.c)
  add_dependencies(cythonize_${name} tables)
endfunction()

# The kernels and the C interface as one file of plain C, from which everything below is compiled.
cythonize(core core)
cythonize(library library)
set(PLAIN_C ${GENERATED}/sunyear.c)
add_custom_command(
  OUTPUT ${PLAIN_C} ${GENERATED}/sunyear.f90
  COMMAND ${Python_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/cmake/fortran.py ${GENERATED}
  COMMAND ${Python_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/cmake/amalgamate.py ${GENERATED}
  DEPENDS ${GENERATED}/core.c ${GENERATED}/library.c ${C_PARTS}
  VERBATIM)
add_custom_target(c_source DEPENDS ${PLAIN_C})
add_dependencies(c_source cythonize_core cythonize_library)

function(add_part name kind)
  add_library(${name} ${kind} ${PLAIN_C} ${ARGN})
  add_dependencies(${name} c_source)
  set_target_properties(${name} PROPERTIES C_STANDARD 99 C_VISIBILITY_PRESET hidden)
  target_compile_definitions(${name} PRIVATE SUNYEAR_IN_PARTS)
  target_compile_options(${name} PRIVATE ${PLAIN_C_OPTIONS})
  if(v3 IN_LIST LEVELS)
    target_compile_definitions(${name} PRIVATE SUNYEAR_X86_LEVELS)
  endif()
endfunction()

# The kernels are slow to compile, so each level is compiled once, for the libraries and the modules alike.
set(KERNELS "")
foreach(level ${LEVELS})
  add_part(kernels_${level} OBJECT)
  target_compile_definitions(kernels_${level} PRIVATE SUNYEAR_KERNELS=${level})
  target_compile_options(kernels_${level} PRIVATE ${OPTIONS_${level}})
  list(APPEND KERNELS $<TARGET_OBJECTS:kernels_${level}>)

  if(TARGET Python::Module)  # for bench/speed/vectorised.py: Cython's own file says which line each loop came from
    add_library(core_${level} OBJECT EXCLUDE_FROM_ALL ${GENERATED}/core.c)
    add_dependencies(core_${level} cythonize_core)
    target_compile_options(core_${level} PRIVATE ${OPTIONS_${level}} ${PLAIN_C_OPTIONS})
    target_link_libraries(core_${level} PRIVATE Python::Module)
  endif()
endforeach()

# The C libraries. SOVERSION changes only if programs that are already linked would break.
add_part(sunyear SHARED ${KERNELS})
add_part(sunyear_static STATIC ${KERNELS})
set_target_properties(sunyear PROPERTIES SOVERSION 0 DEFINE_SYMBOL SUNYEAR_EXPORTS)
set_target_properties(sunyear_static PROPERTIES EXPORT_NAME static)
if(WIN32)
  set_target_properties(sunyear PROPERTIES PREFIX "")
else()
  target_link_libraries(sunyear PRIVATE m)
  target_link_libraries(sunyear_static PRIVATE m)
endif()
if(NOT CMAKE_STATIC_LIBRARY_SUFFIX STREQUAL CMAKE_IMPORT_LIBRARY_SUFFIX)  # with MSVC, sunyear.lib is the DLL's
  set_target_properties(sunyear_static PROPERTIES OUTPUT_NAME sunyear)
endif()
include(cmake/install.cmake)

# The Python modules.
function(add_module name)
  cythonize(${name} sunyear.${name})
  python_add_library(${name} MODULE WITH_SOABI ${GENERATED}/${name}.c)
  add_dependencies(${name} cythonize_${name})
  target_link_libraries(${name} PRIVATE ${ARGN})
  install(TARGETS ${name} DESTINATION sunyear)
endfunction()

if(SKBUILD)
  add_module(_kernels sunyear_static Python::NumPy)
  target_compile_definitions(_kernels PRIVATE NPY_NO_DEPRECATED_API=NPY_1_7_API_VERSION)
  add_module(capi sunyear_static)
  add_module(_text)
  if(NOT MSVC AND NOT SUNYEAR_CHECKED)  # they are most of the code to compile
    target_compile_options(_kernels PRIVATE -O2 -ftree-vectorize)
    target_compile_options(_text PRIVATE -O2)
  endif()
endif()
