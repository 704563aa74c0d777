(declare-const a Real)(declare-const b Real)(declare-const p Bool)
(assert (exists ((x Real)) (=> (exists ((x Real)) (exists ((y Real)) (=> (< (+ 1 (* 1 x x) (* (- 3) a)) 0) (= (* a (+ 2 (* (- 3) x) (* 2 y a))) 0)))) (= (= (* a (+ 1 (* (- 3) x) (* (- 3) x x) (* (- 1) a))) 0) (= (* a (+ 1 (* 2 x))) 0)))))
(check-sat)
