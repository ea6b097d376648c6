; A compiler replaces a branch by a shift, an addition and an exclusive or. It may, at every width.
; expect: unsat
(set-logic ALL)
(declare-const k Int)
(declare-const x (_ BitVec k))
(define-fun sign () (_ BitVec k) (bvashr x (int_to_pbv k (- k 1))))
(assert (distinct (ite (bvslt x (_ bv0 k)) (bvneg x) x)
                  (bvxor (bvadd x sign) sign)))
(check-sat)
