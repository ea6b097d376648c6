(* Linear expressions, literals and terms as common/ has them. The fields are in such an order that
   OCaml's `compare` is the order of docs/certificates.md, on which the numbering depends. *)

let overflow () = Text.reject "integer overflow: a number does not fit in 64 bits"

let add a b =
  let sum = Int64.add a b in
  if Int64.(logand (logxor a sum) (logxor b sum)) < 0L || sum = Int64.min_int then overflow ()
  else sum

let multiply a b =
  if a = 1L then b
  else
    let product = Int64.mul a b in
    if product = Int64.min_int || (a <> 0L && Int64.div product a <> b) then overflow ()
    else product

let modulo a m = let rest = Int64.rem a m in if rest < 0L then Int64.add rest m else rest
let floor_divide a m = Int64.sub (Int64.div a m) (if Int64.rem a m < 0L then 1L else 0L)

(* Variables from this number on are locals. *)
let max_parameters = 16

type lin = { monomials : (int * int64) list; constant : int64 }
type literal = { symbol : int; indices : lin list; negative : bool }
type term = { summands : summand list; offset : lin }
and summand = { head : int; at : lin list; arguments : term list; coefficient : int64 }

let number constant = { monomials = []; constant }
let variable v = { monomials = [ (v, 1L) ]; constant = 0L }
let local j = variable (max_parameters + j)
let locals n = List.init n local

(* factor·xs + ys, for sorted lists whose members have a coefficient *)
let merge order coefficient with_coefficient factor xs ys =
  let put x c rest = if c = 0L then rest else with_coefficient x c :: rest in
  let rec go xs ys =
    match (xs, ys) with
    | [], _ -> ys
    | x :: more, [] -> put x (multiply factor (coefficient x)) (go more [])
    | x :: more, y :: others ->
      let o = order x y in
      if o > 0 then y :: go xs others
      else if o < 0 then put x (multiply factor (coefficient x)) (go more ys)
      else put x (add (multiply factor (coefficient x)) (coefficient y)) (go more others)
  in
  go xs ys

(* factor·a + b *)
let add_lin factor a b =
  let order (v, _) (w, _) = Int.compare v w in
  { monomials = merge order snd (fun (v, _) c -> (v, c)) factor a.monomials b.monomials;
    constant = add (multiply factor a.constant) b.constant }

let plus_number c e = { e with constant = add c e.constant }
let minus a b = add_lin (-1L) b a

let add_term factor a b =
  let order x y =
    if x.head <> y.head then Int.compare x.head y.head
    else compare (x.at, x.arguments) (y.at, y.arguments) in
  let with_coefficient x coefficient = { x with coefficient } in
  { summands = merge order (fun x -> x.coefficient) with_coefficient factor a.summands b.summands;
    offset = add_lin factor a.offset b.offset }

let of_lin offset = { summands = []; offset }
let whole c = of_lin (number c)
let times factor t = add_term factor t (whole 0L)
let difference a b = add_term (-1L) b a
let application head at arguments =
  { (whole 0L) with summands = [ { head; at; arguments; coefficient = 1L } ] }

let truth value = { symbol = 0; indices = []; negative = not value }
let negate l = { l with negative = not l.negative }
let map_literal f l = { l with indices = List.map f l.indices }

(* For an f that keeps the order of the summands. *)
let rec map_term f t =
  let each s = { s with at = List.map f s.at; arguments = List.map (map_term f) s.arguments } in
  { summands = List.map each t.summands; offset = f t.offset }

(* Each application in the term, before its arguments. *)
let rec applications t =
  List.concat_map (fun s -> s :: List.concat_map applications s.arguments) t.summands

(* Equal for equal values, and hashed as a whole, which a deep value is not. *)
let key value = Marshal.to_string value [ No_sharing ]
