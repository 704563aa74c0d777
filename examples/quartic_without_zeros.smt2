; Is there a quartic x^4 + p x^2 + r, with p negative, that is positive everywhere?
(set-logic NRA)
(declare-const p Real)
(declare-const r Real)
(assert (forall ((x Real)) (> (+ (* x x x x) (* p x x) r) 0)))
(assert (< p 0))
(set-info :status sat)
(check-sat)
