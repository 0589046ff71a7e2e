"""Write sunyear.f90, the Fortran module for the whole of sunyear.h: python fortran.py FOLDER.

Anything in the header that is not understood stops the build, so the two cannot drift apart.
"""

import re
import sys
from pathlib import Path
from textwrap import wrap

HEADER = Path(__file__).parents[1] / "src" / "c" / "sunyear.h"
VALUES = {
    "int": "integer(c_int)",
    "size_t": "integer(c_size_t)",
    "unsigned long long": "integer(c_long_long)",
    "double": "real(c_double)",
    "const char *": "type(c_ptr)",
}
POINTERS = {
    "const double *": "real(c_double), intent(in)",
    "double *": "real(c_double), intent(out)",
    "const char *": "character(kind=c_char), intent(in)",
    "const double *const *": "type(c_ptr), intent(in)",
    "double *const *": "type(c_ptr), intent(in)",
    "const size_t *": "integer(c_size_t), intent(in)",
    "void *": "integer(c_int8_t), intent(out)",
    "const void *": "integer(c_int8_t), intent(in)",
}
# The results that are one number, and the inputs that C may give as NULL.
SCALARS = {"sunyear_day", "sunyear_hour", "sunyear_step", "sunyear_daylight"}
OPTIONAL = {"coefficients", "geometry", "method", "dni", "dhi", "weather", "tomorrow", "horizon", "sunyear_review ghi"}

TEMPLATE = """\
! sunyear for Fortran 2018. This file is generated from sunyear.h, which describes every function.
!
! Plans and steppers are of type(c_ptr). End each name with c_null_char. Leave out an optional argument where C gives
! NULL. Weather is an array of type(c_ptr) from 0 to SUNYEAR_INPUTS - 1: c_loc of a series, or else c_null_ptr. Days,
! hours and rows count from 0, as in C. sunyear_text turns a message or the version into a Fortran string.
module sunyear
  use, intrinsic :: iso_c_binding
  implicit none

{constants}

  type, bind(c) :: sunyear_light
    real(c_double) :: {light}
  end type

  interface
{functions}
  end interface

contains

  function sunyear_text(pointer) result(text)
    type(c_ptr), intent(in) :: pointer
    character(len=:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)
    interface
      function length_of(string) bind(c, name="strlen")
        import
        type(c_ptr), value :: string
        integer(c_size_t) :: length_of
      end function
    end interface
    call c_f_pointer(pointer, letters, [length_of(pointer)])
    allocate (character(len=size(letters)) :: text)
    text = transfer(letters, text)
  end function

end module
"""


def declared(function: str, kind: str, name: str) -> str:
    if re.fullmatch(r"(const )?sunyear_(plan|stepper) \*+", kind):
        return f"type(c_ptr), {'intent(out)' if kind.endswith('**') else 'value'} :: {name}"
    if kind == "sunyear_light *":
        return f"type(sunyear_light), intent(out) :: {name}"
    if kind == "int *":
        return f"integer(c_int), intent(out), optional :: {name}"
    if kind not in POINTERS:
        return f"{VALUES[kind]}, value :: {name}"
    optional = kind.startswith("const") and not OPTIONAL.isdisjoint([name, f"{function} {name}"])
    shape = "" if kind == "double *" and function in SCALARS else "(0:*)" if "*const" in kind else "(*)"
    return f"{POINTERS[kind]}{', optional' * optional} :: {name}{shape}"


def interface(result: str, name: str, listed: str) -> str:
    arguments = [re.findall(r"(.*?) ?(\w+)$", one.strip())[0] for one in listed.split(",") if one != "void"]
    routine = "subroutine" if result == "void" else "function"
    heading = f"{routine} {name}({', '.join(argument for _, argument in arguments)}) bind(c)"
    body = ["import", *(declared(name, *argument) for argument in arguments)]
    body += [] if result == "void" else [f"{VALUES[result]} :: {name}"]
    lines = [" &\n        ".join(wrap(heading, 100)), *(f"  {line}" for line in body), f"end {routine}"]
    return "".join(f"    {line}\n" for line in lines)


def module(header: str) -> str:
    code = " ".join(re.sub(r"(?s)/\*.*?\*/", "", header).split())
    version = re.findall(r'SUNYEAR_VERSION (".*?")', code)[0]
    # Fortran would take SUNYEAR_VERSION for the function of that name.
    constants = [f"character(len=*), parameter :: SUNYEAR_HEADER_VERSION = {version}"]
    constants += [f"integer(c_int), parameter :: {one}" for one in re.findall(r"SUNYEAR_\w+ = \d+", code)]
    functions = re.findall(r"(?<=; )SUNYEAR_API ([\w *]+?) ?(sunyear_\w+)\((.*?)\);", code)
    if {name for _, name, _ in functions} != set(re.findall(r"(sunyear_\w+)\(", code)):
        sys.exit("cannot make sunyear.f90: a function of sunyear.h was not understood")
    light = re.findall(r"struct \{ double ([^}]*); \} sunyear_light", code)[0].replace("; double", ",")
    return TEMPLATE.format(
        constants="\n".join(f"  {line}" for line in constants),
        light=light,
        functions="\n".join(interface(*function) for function in functions).rstrip(),
    )


if __name__ == "__main__":
    Path(sys.argv[1], "sunyear.f90").write_text(module(HEADER.read_text("utf-8")), "utf-8", newline="\n")
