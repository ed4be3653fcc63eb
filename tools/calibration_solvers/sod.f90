! The Euler equations of an ideal gas in Sod's shock tube, to t = 0.2. Finite volumes with minmod
! slopes, Rusanov's flux and Heun's method. Usage: sod FILE.vtk
program sod
  implicit none
  integer, parameter :: dp = kind(1.0d0), n = 400
  real(dp), parameter :: gamma = 1.4_dp, cfl = 0.45_dp, end_time = 0.2_dp, h = 1.0_dp / n
  real(dp) :: q(3, n), stage(3, n), w(3, n), t, dt
  character(4096) :: path
  integer :: i, file

  do i = 1, n
    q(:, i) = conserved(merge([1.0_dp, 0.0_dp, 1.0_dp], [0.125_dp, 0.0_dp, 0.1_dp], i <= n / 2))
  end do
  t = 0
  do while (t < end_time)
    w = primitive(q)
    dt = min(cfl * h / maxval(abs(w(2, :)) + sqrt(gamma * w(3, :) / w(1, :))), end_time - t)
    stage = q + dt * rate(w)
    q = (q + stage + dt * rate(primitive(stage))) / 2
    t = t + dt
  end do

  w = primitive(q)
  call get_command_argument(1, path)
  open (newunit=file, file=path, action='write')
  write (file, '(a)') '# vtk DataFile Version 3.0', 'Sod', 'ASCII', 'DATASET STRUCTURED_POINTS'
  write (file, '(a, i0, a)') 'DIMENSIONS ', n + 1, ' 1 1'
  write (file, '(a, /, a, es23.16, a)') 'ORIGIN 0 0 0', 'SPACING ', h, ' 1 1'
  write (file, '(a, i0)') 'CELL_DATA ', n
  call write_field('density', w(1, :))
  call write_field('velocity', w(2, :))
  call write_field('pressure', w(3, :))
  close (file)

contains

  function conserved(w) result(q)
    real(dp) :: w(3), q(3)
    q = [w(1), w(1) * w(2), w(3) / (gamma - 1) + w(1) * w(2)**2 / 2]
  end function

  function primitive(q) result(w)
    real(dp) :: q(3, n), w(3, n)
    w(1, :) = q(1, :)
    w(2, :) = q(2, :) / q(1, :)
    w(3, :) = (gamma - 1) * (q(3, :) - q(2, :) * w(2, :) / 2)
  end function

  function rusanov(l, r) result(f)
    real(dp) :: l(3), r(3), f(3), ql(3), qr(3), speed
    ql = conserved(l)
    qr = conserved(r)
    speed = max(abs(l(2)) + sqrt(gamma * l(3) / l(1)), abs(r(2)) + sqrt(gamma * r(3) / r(1)))
    f = l(2) * ql + l(3) * [0.0_dp, 1.0_dp, l(2)] + r(2) * qr + r(3) * [0.0_dp, 1.0_dp, r(2)]
    f = (f - speed * (qr - ql)) / 2
  end function

  function rate(w) result(dqdt)
    real(dp) :: w(3, n), dqdt(3, n), jump(3, n - 1), slope(3, n), f(3, 0:n)
    integer :: i
    jump = w(:, 2:) - w(:, :n - 1)
    slope = 0
    do i = 2, n - 1
      slope(:, i) = max(0.0_dp, min(jump(:, i - 1), jump(:, i))) + min(0.0_dp, max(jump(:, i - 1), jump(:, i)))
    end do
    f(:, 0) = rusanov(w(:, 1), w(:, 1))
    f(:, n) = rusanov(w(:, n), w(:, n))
    do i = 1, n - 1
      f(:, i) = rusanov(w(:, i) + slope(:, i) / 2, w(:, i + 1) - slope(:, i + 1) / 2)
    end do
    dqdt = (f(:, :n - 1) - f(:, 1:)) / h
  end function

  subroutine write_field(name, values)
    character(*) :: name
    real(dp) :: values(:)
    write (file, '(a)') 'SCALARS '//name//' double', 'LOOKUP_TABLE default'
    write (file, '(es25.16e3)') values
  end subroutine
end program
