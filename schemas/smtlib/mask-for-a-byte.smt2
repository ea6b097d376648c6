; Two shifts clear the lowest bit, and so does the mask 254, but only up to eight bits.
; expect: sat k=9
(set-logic ALL)
(declare-const k Int)
(declare-const x (_ BitVec k))
(assert (distinct (bvshl (bvlshr x (_ bv1 k)) (_ bv1 k))
                  (bvand x (_ bv254 k))))
(check-sat)
(get-model)
