(* Between the forms of this folder and those of the proved code, which counts from 1. *)
open Forms

let index j = Numbers.positive (j + 1)
let nat n = let rec up n found = if n = 0 then found else up (n - 1) (Datatypes.S found) in up n O
let rec of_nat : Datatypes.nat -> int = function O -> 0 | S n -> 1 + of_nat n

let map_of pairs = List.fold_left (fun m (k, v) -> Base.Map.add k v m) Base.Map.empty pairs

let lin e : Linear.lin =
  let rec dense next = function
    | [] -> []
    | (v, c) :: rest when v = next -> Numbers.z c :: dense (next + 1) rest
    | rest -> BinNums.Z0 :: dense (next + 1) rest
  in
  let parameters, locals = List.partition (fun (v, _) -> v < max_parameters) e.monomials in
  { constant = Numbers.z e.constant; on_parameters = dense 0 parameters;
    on_locals = dense max_parameters locals }

let atom symbol indices : Literal.atom = { head = index symbol; indices = List.map lin indices }
let literal l : Literal.literal = { negative = l.negative; atom_of = atom l.symbol l.indices }

(* The proved code sorts sums in an order of its own. *)
let rec term t =
  List.fold_right
    (fun s -> Term.insert (Numbers.z s.coefficient) (atom s.head s.at) (List.map term s.arguments))
    t.summands (Offset (lin t.offset))

let cases (p : Symbols.piecewise) =
  List.map (fun (c : Symbols.case) -> (literal c.condition, term c.numerator)) p.cases

let of_lin (e : Linear.lin) =
  let rec sparse v rest = function
    | [] -> rest
    | BinNums.Z0 :: cs -> sparse (v + 1) rest cs
    | c :: cs -> (v, Numbers.of_z c) :: sparse (v + 1) rest cs
  in
  { monomials = sparse 0 (sparse max_parameters [] e.on_locals) e.on_parameters;
    constant = Numbers.of_z e.constant }

let of_literal ({ negative; atom_of } : Literal.literal) =
  { symbol = Symbols.id atom_of.head - 1; indices = List.map of_lin atom_of.indices; negative }

let rec of_term : Term.term -> term = function
  | Offset e -> Forms.of_lin (of_lin e)
  | Summand (c, f, arguments, rest) ->
    let applied =
      application (Symbols.id f.head - 1) (List.map of_lin f.indices)
        (List.map of_term arguments) in
    add_term (Numbers.of_z c) applied (of_term rest)
