! u_t = kappa u_xx on the unit interval, with u = 0 at both ends, from u = sin(pi x), to t = 1.
! Central differences and Crank-Nicolson, solved by the Thomas algorithm.
program heat
  implicit none
  integer, parameter :: dp = kind(1.0d0)
  real(dp), parameter :: pi = 4 * atan(1.0_dp), kappa = 0.1_dp, end_time = 1
  integer :: level

  print '(a6, 2a18)', 'cells', 'max_error', 'l2_error'
  do level = 0, 6
    call solve(20 * 2**level)
  end do

contains

  subroutine solve(n)
    integer, intent(in) :: n
    real(dp) :: x(0:n), u(0:n), error(0:n), rhs(n - 1), h, dt, r
    integer :: i, step

    h = 1.0_dp / n
    dt = end_time / n
    r = kappa * dt / (2 * h**2)
    x = [(i * h, i = 0, n)]
    u = sin(pi * x)
    u([0, n]) = 0

    do step = 1, n
      rhs = r * u(0:n - 2) + (1 - 2 * r) * u(1:n - 1) + r * u(2:n)
      call thomas(1 + 2 * r, -r, rhs, u(1:n - 1))
    end do

    error = u - exp(-kappa * pi**2 * end_time) * sin(pi * x)
    print '(i6, 2es18.9)', n, maxval(abs(error)), sqrt(h * sum(error**2))
  end subroutine

  subroutine thomas(diagonal, off, b, y)
    real(dp), intent(in) :: diagonal, off, b(:)
    real(dp), intent(out) :: y(:)
    real(dp) :: upper(size(b)), pivot
    integer :: i

    upper(1) = off / diagonal
    y(1) = b(1) / diagonal
    do i = 2, size(b)
      pivot = diagonal - off * upper(i - 1)
      upper(i) = off / pivot
      y(i) = (b(i) - off * y(i - 1)) / pivot
    end do
    do i = size(b) - 1, 1, -1
      y(i) = y(i) - upper(i) * y(i + 1)
    end do
  end subroutine

end program
