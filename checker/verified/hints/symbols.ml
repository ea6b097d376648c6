(* The table of symbols, numbered as common/names.cpp numbers them. *)
open Forms

(* One case of a term. The clues show what its condition implies: see Law.v. *)
type case =
  { condition : literal; numerator : term; opened : literal list; divisible : (int64 * lin) list }

type piecewise = { cases : case list; denominator : int64; sort : Syntax.sort }

type meaning =
  | Proposition of Syntax.name
  | Declared of Syntax.name * Syntax.profile
  | Recursion of Syntax.name * literal * literal
  | Multiples of int64 * literal  (* with its step *)
  | Conjunction of literal list
  | Xor of literal * literal
  | Iteration of lin * literal
  | Inequality of term  (* also a comparison *)
  | Equality of term * term * bool  (* whether it has bounds *)
  | Named of piecewise

type symbol = { arity : int; mutable meaning : meaning; mutable depth : int }

type t = {
  mutable symbols : symbol array;
  mutable count : int;
  by_spelling : (int * int, int) Hashtbl.t;  (* by the number of a name, and the arity *)
  spelled : (int, unit) Hashtbl.t;
  by_meaning : (string, int) Hashtbl.t;
  law_depths : (int, int) Hashtbl.t;
  mutable parameters : int list;
}

let id (x : Syntax.name) = Int64.to_int (Numbers.of_positive x)

let create () =
  { symbols = [| { arity = 0; meaning = Conjunction []; depth = 0 } |]; count = 1; parameters = [];
    by_spelling = Hashtbl.create 64; spelled = Hashtbl.create 64; by_meaning = Hashtbl.create 64;
    law_depths = Hashtbl.create 1 }

let meaning t s = t.symbols.(s).meaning
let depth t l = t.symbols.(l.symbol).depth

let add t arity meaning depth =
  if t.count = Array.length t.symbols then t.symbols <- Array.append t.symbols t.symbols;
  t.symbols.(t.count) <- { arity; meaning; depth };
  t.count <- t.count + 1;
  t.count - 1

let add_spelled t x arity meaning =
  let s = add t arity meaning 0 in
  Hashtbl.replace t.by_spelling (x, arity) s;
  Hashtbl.replace t.spelled x ();
  s

let map_cases f p =
  let each c =
    { condition = map_literal f c.condition; numerator = map_term f c.numerator;
      opened = List.map (map_literal f) c.opened;
      divisible = List.map (fun (m, e) -> (m, f e)) c.divisible } in
  { p with cases = List.map each p.cases }

let without_clues p =
  { p with cases = List.map (fun c -> { c with opened = []; divisible = [] }) p.cases }

let map_meaning f = function
  | Conjunction operands -> Conjunction (List.map (map_literal f) operands)
  | Xor (a, b) -> Xor (map_literal f a, map_literal f b)
  | Iteration (low, body) -> Iteration (f low, map_literal f body)
  | Inequality t -> Inequality (map_term f t)
  | Equality (a, b, bounds) -> Equality (map_term f a, map_term f b, bounds)
  | Named p -> Named (map_cases f p)
  | (Proposition _ | Declared _ | Recursion _ | Multiples _) as m -> m

let terms_of = function Inequality t -> [ t ] | Equality (a, b, _) -> [ a; b ] | _ -> []

(* The counters free in the meaning become its indices, in their order. `parts` are the literals
   that it is deeper than, and `on_new` runs if the table had no such name. *)
let name ?(counters = []) ?(on_new = fun _ _ -> ()) t parts meaning =
  let free = ref counters in
  let note e =
    List.iter (fun (v, _) -> if v >= max_parameters then free := v :: !free) e.monomials; e in
  ignore (map_meaning note meaning);
  let free = List.sort_uniq Int.compare !free in
  let positions = List.mapi (fun j v -> (v, max_parameters + j)) free in
  let rename (v, c) = ((if v < max_parameters then v else List.assq v positions), c) in
  let meaning =
    if List.for_all (fun (v, w) -> v = w) positions then meaning
    else map_meaning (fun e -> { e with monomials = List.map rename e.monomials }) meaning in
  let arity = List.length free in
  let key = key (arity, match meaning with
    | Named p -> Named (without_clues p) | Equality (a, b, _) -> Equality (a, b, true) | m -> m) in
  let symbol =
    match Hashtbl.find_opt t.by_meaning key with
    | Some s -> s
    | None ->
      let laws = List.filter_map (fun a -> Hashtbl.find_opt t.law_depths a.head)
          (List.concat_map applications (terms_of meaning)) in
      let deepest = List.fold_left Int.max (-1) (laws @ List.map (depth t) parts) in
      let s = add t arity meaning (deepest + 1) in
      Hashtbl.add t.by_meaning key s;
      on_new s meaning;
      s
  in
  { symbol; indices = List.map variable free; negative = false }

let conjunction t operands =
  match List.sort_uniq compare (List.filter (fun l -> l.symbol <> 0 || l.negative) operands) with
  | [] -> truth true
  | [ l ] | ({ symbol = 0; _ } as l) :: _ -> l
  | operands -> name t operands (Conjunction operands)

let disjunction t operands = negate (conjunction t (List.map negate operands))

let choice t c yes no =
  let one = conjunction t [ c; yes ] in
  disjunction t [ one; conjunction t [ negate c; no ] ]

let exclusive_or t a b =
  let x = { a with negative = false } and y = { b with negative = false } in
  let x, y = if compare y x < 0 then (y, x) else (x, y) in
  let l =
    if x = y then truth false
    else if x.symbol = 0 then negate y
    else name t [ x; y ] (Xor (x, y)) in
  if a.negative <> b.negative then negate l else l

let every t counter low high body =
  if body = truth true then body
  else
    let l = name ~counters:[ max_parameters + counter ] t [ body ] (Iteration (low, body)) in
    { l with indices = List.rev (high :: List.tl (List.rev l.indices)) }

let non_negative t term =
  match (term.summands, List.rev term.offset.monomials) with
  | [], [] -> truth (term.offset.constant >= 0L)
  | [], (_, c) :: _ when c < 0L -> negate (name t [] (Inequality (difference (whole (-1L)) term)))
  | _ -> name t [] (Inequality term)

let is_interpreted : Syntax.sort -> bool = function Uninterpreted _ -> false | _ -> true

let equal ?(keep = false) t ~interpreted a b =
  let a, b = if compare b a < 0 then (b, a) else (a, b) in
  if not interpreted then name t [] (Equality (a, b, false))
  else
    let above = non_negative t (difference a b) in
    let bounds = conjunction t [ above; non_negative t (difference b a) ] in
    if a.summands = [] && b.summands = [] && not keep then bounds
    else name t [ bounds ] (Equality (a, b, true))

let set_rules t s meaning base step =
  t.symbols.(s).meaning <- meaning;
  t.symbols.(s).depth <- 1 + Int.max (depth t base) (depth t step)

let multiple t modulus index =
  let key = key modulus in
  if not (Hashtbl.mem t.by_meaning key) then begin
    let symbol = add t 1 (Conjunction []) 0 in
    Hashtbl.add t.by_meaning key symbol;
    let previous = plus_number (Int64.neg modulus) (local 0) in
    let reached = non_negative t (of_lin previous) in
    let step = conjunction t [ reached; { symbol; indices = [ previous ]; negative = false } ] in
    set_rules t symbol (Multiples (modulus, step)) (truth true) step
  end;
  { symbol = Hashtbl.find t.by_meaning key; indices = [ index ]; negative = false }

(* The law of a new named term is read at once, which makes names. *)
let read_law t s p =
  let k = p.denominator in
  let multiple = times k (application s (locals t.symbols.(s).arity) []) in
  let implication c =
    let holds =
      if k = 1L || p.sort = Real then
        equal t ~interpreted:(is_interpreted p.sort) multiple c.numerator
      else
        let rest = difference c.numerator multiple in
        let above = non_negative t rest in
        conjunction t [ above; non_negative t (difference (whole (Int64.pred k)) rest) ]
    in
    disjunction t [ negate c.condition; holds ]
  in
  Hashtbl.add t.law_depths s (depth t (conjunction t (List.map implication p.cases)))

let named t p = name ~on_new:(fun s -> function Named p -> read_law t s p | _ -> ()) t [] (Named p)
