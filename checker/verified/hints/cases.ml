(* Choices, quotients and remainders as lists of cases, as in common/piecewise.cpp. *)
open Forms
open Symbols

let max_cases = 128
let case condition numerator = { condition; numerator; opened = []; divisible = [] }
let plain term sort = { cases = [ case (truth true) term ]; denominator = 1L; sort }
let truth_value l =
  { cases = [ case l (whole 1L); case (negate l) (whole 0L) ]; denominator = 1L; sort = Bool }
let count p = List.length p.cases
let map_numerators f = List.map (fun c -> { c with numerator = f c.numerator })

let named_term t p = let l = named t p in application l.symbol l.indices []
let name t p = plain (named_term t p) p.sort
let tame t total = List.map (fun p -> if total > max_cases && count p > 1 then name t p else p)

(* The case in which all the parts hold. *)
let all_of t parts numerator =
  let conditions = List.map (fun c -> c.condition) parts in
  let l = conjunction t conditions in
  if l.symbol = 0 then case l numerator
  else
    let opened = List.concat_map (fun c -> c.opened) parts in
    { condition = l; numerator; opened = (if List.mem l conditions then opened else l :: opened);
      divisible = List.concat_map (fun c -> c.divisible) parts }

let align ps =
  let rec gcd a b = if b = 0L then a else gcd b (Int64.rem a b) in
  let lcm k p = multiply (Int64.div k (gcd k p.denominator)) p.denominator in
  let k = List.fold_left lcm 1L ps in
  let over p =
    if p.denominator = k then p.cases
    else map_numerators (times (Int64.div k p.denominator)) p.cases in
  (k, List.map over ps)

(* The common denominator, and for each way its case, with no numerator yet, and its numerators. *)
let combine t ps =
  let k, lists =
    align (tame t (List.fold_left (fun n p -> Int.min (n * count p) (max_cases + 1)) 1 ps) ps) in
  let ways =
    List.fold_right (fun cases rest -> List.concat_map (fun c -> List.map (List.cons c) rest) cases)
      lists [ [] ] in
  (k, List.map (fun way -> (all_of t way (whole 0L), List.map (fun c -> c.numerator) way)) ways)

let chosen t c a b sort =
  let denominator, branches = align (tame t (count a + count b) [ a; b ]) in
  let under c = List.map (fun inner -> all_of t [ case c (whole 0L); inner ] inner.numerator) in
  { cases = List.concat (List.map2 under [ c; negate c ] branches); denominator; sort }

let divides t modulus e =
  let u = { e with constant = 0L } and excess = modulo e.constant modulus in
  if e.monomials = [] then truth (excess = 0L)
  else
    let upwards = multiple t modulus (plus_number excess u) in
    if List.for_all (fun (v, c) -> v < max_parameters && c > 0L) e.monomials then upwards
    else
      let downwards = multiple t modulus (minus (number (modulo (Int64.neg excess) modulus)) u) in
      choice t (non_negative t (of_lin u)) upwards downwards

let divided t ~remainder p d =
  let modulus = multiply p.denominator d in
  let is_linear = List.for_all (fun c -> c.numerator.summands = []) p.cases in
  match p.cases with
  | [ { numerator = { summands = []; offset = { monomials = []; constant } }; _ } ]
    when p.denominator = 1L ->
    plain (whole ((if remainder then modulo else floor_divide) constant d)) Int
  | _ when (not is_linear) || modulus > Int64.of_int (max_cases / count p) ->
    let quotient = named_term t { p with denominator = modulus; sort = Int } in
    if remainder then
      { p with cases = map_numerators (add_term (Int64.neg modulus) quotient) p.cases; sort = Int }
    else plain quotient Int
  | cases ->
    let residue c r =
      let rest = plus_number (Int64.neg r) c.numerator.offset in
      let l = divides t modulus rest in
      let divisible = if l.symbol = 0 then [] else [ (modulus, rest) ] in
      let leaves = { (case l (whole 0L)) with divisible } in
      all_of t [ c; leaves ] (if remainder then whole r else of_lin rest)
    in
    let residues = List.init (Int64.to_int modulus) Int64.of_int in
    { cases = List.concat_map (fun c -> List.map (residue c) residues) cases;
      denominator = (if remainder then p.denominator else modulus); sort = Int }
