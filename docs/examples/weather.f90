! A hundred years of weather from twelve long-term means of radiation and temperature, and the hottest hour of them all.
program hottest
  use sunyear
  implicit none

  integer(c_size_t), parameter :: hours = 8760
  real(c_double), target :: totals(12) = [24, 47, 88, 146, 179, 189, 183, 154, 108, 63, 28, 18]/10.0_c_double
  real(c_double), target :: means(12) = [36, 39, 65, 98, 134, 162, 183, 179, 147, 109, 70, 42]/10.0_c_double
  real(c_double), target, save :: temp_air(hours)
  real(c_double) :: highest = -100
  type(c_ptr) :: plan, weather(0:SUNYEAR_WEATHER_INPUTS - 1) = c_null_ptr, fields(0:SUNYEAR_FIELDS - 1) = c_null_ptr
  integer(c_size_t) :: rows(0:SUNYEAR_WEATHER_INPUTS - 1) = 12
  integer(c_long_long) :: member

  call check(sunyear_prepare(plan, 52.1_c_double, 5.18_c_double, 2.0_c_double, 1.0_c_double, 2019, &
                             "auto"//c_null_char, count=0_c_size_t, solar_constant=0.0_c_double))
  weather(SUNYEAR_DAILY_TOTAL) = c_loc(totals)
  weather(SUNYEAR_TEMP_AIR) = c_loc(means)
  fields(SUNYEAR_FIELD_TEMP_AIR) = c_loc(temp_air)

  do member = 0, 99
    call check(sunyear_weather(plan, weather, rows, size(weather, kind=c_size_t), SUNYEAR_YEARS_VARY, 0_c_long_long, &
                               member, fields, size(fields, kind=c_size_t), hours))
    highest = max(highest, maxval(temp_air))
  end do
  call sunyear_free(plan)
  print "(f0.6, a)", highest, " degrees Celsius"

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status /= SUNYEAR_OK) error stop sunyear_text(sunyear_message(status))
  end subroutine

end program
