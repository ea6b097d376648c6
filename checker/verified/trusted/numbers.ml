(* Between OCaml's numbers and Coq's, which are lists of bits and have no bound. *)
open BinNums

let rec positive n =
  if n <= 1 then Coq_xH
  else if n land 1 = 0 then Coq_xO (positive (n lsr 1))
  else Coq_xI (positive (n lsr 1))

(* For a magnitude below 2^63. *)
let z (n : int64) =
  let magnitude =
    let half = Int64.(to_int (shift_right (abs n) 1)) in
    if half = 0 then Coq_xH
    else if Int64.logand n 1L = 0L then Coq_xO (positive half)
    else Coq_xI (positive half)
  in
  if n = 0L then Z0 else if n > 0L then Zpos magnitude else Zneg magnitude

let rec of_positive = function
  | Coq_xH -> 1L
  | Coq_xO p -> Int64.mul 2L (of_positive p)
  | Coq_xI p -> Int64.succ (Int64.mul 2L (of_positive p))

let of_z = function Z0 -> 0L | Zpos p -> of_positive p | Zneg p -> Int64.neg (of_positive p)
