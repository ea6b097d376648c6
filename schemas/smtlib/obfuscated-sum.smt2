; An obfuscator hides 5x + 3y among bitwise operators. One integer carry serves the whole equation.
; expect: unsat
(set-logic ALL)
(declare-const k Int)
(declare-const x (_ BitVec k))
(declare-const y (_ BitVec k))
(assert (distinct (bvadd (bvmul (_ bv5 k) x) (bvmul (_ bv3 k) y))
                  (bvadd (bvmul (_ bv3 k) (bvxor x y))
                         (bvmul (_ bv8 k) (bvand x y))
                         (bvmul (_ bv2 k) (bvand x (bvnot y))))))
(check-sat)
