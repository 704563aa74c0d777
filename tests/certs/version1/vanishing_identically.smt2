; A quadratic form whose diagonal and determinant are not negative is nowhere negative. The form
; vanishes identically over samples with enough zero coordinates.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const a Real)
(declare-const b Real)
(declare-const c Real)
(declare-const x Real)
(declare-const y Real)
(assert (>= a 0))
(assert (>= c 0))
(assert (>= (* a c) (* b b)))
(assert (< (+ (* a x x) (* 2 b x y) (* c y y)) 0))
(check-sat)
