(* Reads a text into the table of symbols, in the order of common/elaborate.cpp and
   common/terms.cpp, and refuses what they refuse. The numbering rests on List.map going from left
   to right. *)
open Syntax
open Forms
open Symbols
module Scope = Map.Make (Int)

let max_nesting = 1000

(* What a counter or a macro's argument stands for. Names are numbers here, and 0 is none. *)
type binding =
  { spelled_as : int; value : lin option; macro : int option; given : piecewise option }

let bare x = { spelled_as = x; value = None; macro = None; given = None }

type context = {
  scope : binding Scope.t;
  counters : int;
  before : int;  (* the definitions before this position are visible *)
  rule : int;  (* the position of the rule that is being read, or -1 *)
  ranges : lin list;
}

type rules = {
  defined : int;
  mutable base : int;  (* positions of definitions, or -1 *)
  mutable step : int;
  mutable progress : [ `Unread | `Started | `Finished ];
}

type t = {
  table : Symbols.t;
  further : bool;
  lets : definition array;
  references : int;  (* `#` reaches the symbols below this number *)
  macros : (int, int) Hashtbl.t;  (* the positions of a name's definitions, the latest first *)
  rules : (int, rules) Hashtbl.t;
  expansions : (string, literal) Hashtbl.t;
  calls : (int * binding list) list array;  (* of each macro: how many counters, what arguments *)
  closed : literal option array;  (* for each macro without arguments, its literal *)
  mutable version : int;
  mutable uses_of_defined : int;
  mutable expanded : int;
  mutable copied : int;
  mutable level : int;
  mutable deepest : int;
}

let spelling x = Text.spelling (Numbers.positive x)
let refuse x what = Text.reject "in a formula, `%s` %s" (Text.brief (spelling x)) what
let rec unmarked = function Marked (_, e) -> unmarked e | e -> e
let binding_of c x = Option.value (Scope.find_opt x c.scope) ~default:(bare x)
let is_numeric = function Nat | Int | Real -> true | _ -> false
let fits given wanted = given = wanted || (is_numeric given && is_numeric wanted && given <> Real)

let reference x =
  let text = spelling x in
  if text.[0] <> '#' then None
  else
    let digits = String.sub text 1 (String.length text - 1) in
    Some (Option.value (int_of_string_opt digits) ~default:max_int)

let profile_at r s =
  match meaning r.table s with
  | Declared (_, profile) -> Some profile
  | Named p -> Some { domain = []; range = p.sort }
  | _ -> None

let declared r x = Option.bind (Hashtbl.find_opt r.table.by_spelling (x, 0)) (profile_at r)

(* The sorts of the declared symbol that the expression applies, if it does. *)
let profile_of r c e =
  match unmarked e with
  | Name x ->
    let b = binding_of c (id x) in if b.value = None then declared r b.spelled_as else None
  | Apply (f, _, _) -> (
    match reference (id f) with
    | Some s -> if s < r.table.count then profile_at r s else None
    | None -> declared r (binding_of c (id f)).spelled_as)
  | _ -> None

let given_term c = function Name x -> (binding_of c (id x)).given | _ -> None

let rec is_linear r c = function
  | Sum es -> List.for_all (is_linear r c) es
  | Times (_, e) | Marked (_, e) -> is_linear r c e
  | Number _ -> true
  | Name _ as e -> profile_of r c e = None && Option.is_none (given_term c e)
  | _ -> false

let rec is_term r c e =
  match (profile_of r c e, given_term c e, unmarked e) with
  | Some p, _, _ -> p.range <> Bool
  | _, Some p, _ -> p.sort <> Bool
  | _, _, Name x -> (binding_of c (id x)).value <> None
  | _, _, Continued (f, _, _) -> profile_of r c (Apply (f, [], [])) <> None
  | _, _, Choice (_, a, b) -> is_term r c a || is_term r c b
  | _, _, (Number _ | Sum _ | Times _ | Quotient _ | Remainder _) -> true
  | _ -> false

let parameter r x =
  let rec position j = function
    | y :: rest -> if y = x then j else position (j + 1) rest
    | [] ->
      if r.further then refuse x "is not a parameter of the schema";
      if j = max_parameters then Text.give_up "more parameters than the limit of 16";
      r.table.parameters <- r.table.parameters @ [ x ];
      j
  in
  variable (position 0 r.table.parameters)

let rec linear r c = function
  | Number z -> number (Numbers.of_z z)
  | Name x -> (
    match binding_of c (id x) with
    | { value = Some e; _ } -> e
    | { given = None; spelled_as; _ } when declared r spelled_as = None -> parameter r spelled_as
    | _ -> refuse (id x) "cannot stand in an index or a bound")
  | Sum es -> List.fold_left (fun sum e -> add_lin 1L (linear r c e) sum) (number 0L) es
  | Times (factor, e) -> add_lin (Numbers.of_z factor) (linear r c e) (number 0L)
  | Marked (_, e) -> linear r c e
  | _ -> Text.reject "in a formula, a name or a linear expression is expected"

(* The name, the indices and the arguments of a symbol, and whether it has brackets for them. *)
let rec parts = function
  | Name x -> Some (id x, [], [], false)
  | Apply (f, indices, arguments) -> Some (id f, indices, arguments, arguments <> [])
  | Marked (Empty_brackets, Apply (f, indices, _)) -> Some (id f, indices, [], true)
  | Marked (_, e) -> parts e
  | _ -> None

let head r c e =
  let x, indices, _, called = Option.get (parts e) in
  let indices = List.map (linear r c) indices in
  let arity = List.length indices and b = binding_of c x in
  let symbol =
    match reference x with
    | Some s ->
      let is_visible = r.further && s < Int.min r.table.count r.references in
      if is_visible && r.table.symbols.(s).arity = arity then s
      else refuse x "is no symbol with this many indices"
    | None -> (
      if b.spelled_as = 0 || (arity = 0 && b.value <> None && not called) then
        refuse x "is no symbol here";
      let name = Numbers.positive b.spelled_as in
      let known = Hashtbl.find_opt r.table.by_spelling (b.spelled_as, arity) in
      match (known, declared r b.spelled_as) with
      | Some s, _ -> s
      | None, Some profile -> add_spelled r.table b.spelled_as arity (Declared (name, profile))
      | None, None -> add_spelled r.table b.spelled_as arity (Proposition name))
  in
  { symbol; indices; negative = false }

let check_count x arguments wanted =
  if List.compare_lengths arguments wanted <> 0 then refuse x "has the wrong number of arguments"

let check_numeric r p =
  if not (if r.further then is_interpreted p.sort else is_numeric p.sort) then
    Text.reject "in a formula, a number is expected, but a term of another sort is found"

let check_sorts a b =
  if not (fits a.sort b.sort || fits b.sort a.sort) then
    Text.reject "in a formula, two terms have different sorts"

let rec count_copies r depth t =
  r.copied <- r.copied + 1 + List.length t.summands;
  if r.copied > 4_000_000 || depth > max_nesting then
    Text.give_up
      "with choices and macros expanded, the terms are past the limit on their size or nesting";
  List.iter (fun s -> List.iter (count_copies r (depth + 1)) s.arguments) t.summands

let combine r ps =
  let k, ways = Cases.combine r.table ps in
  List.iter (fun (_, numerators) -> List.iter (count_copies r 0) numerators) (List.tl ways);
  (k, ways)

let compared r relation a b =
  let _, ways = combine r [ a; b ] in
  let alternative (way, sides) =
    let left = List.hd sides and right = List.nth sides 1 in
    let related =
      match relation with
      | Equal | Unequal ->
        let keep = r.further && List.length ways = 1 in
        equal ~keep r.table ~interpreted:(is_interpreted a.sort) left right
      | AtLeast | Less -> non_negative r.table (difference left right)
      | AtMost | Greater -> non_negative r.table (difference right left)
    in
    conjunction r.table [ way.condition; related ]
  in
  let l = disjunction r.table (List.map alternative ways) in
  match relation with Unequal | Less | Greater -> negate l | _ -> l

(* The macro that the expression calls: one that was passed, or the latest that is visible. *)
let macro_of r c e =
  match parts e with
  | Some (x, [], _, called) -> (
    match Scope.find_opt x c.scope with
    | Some b -> if called then None else b.macro
    | None -> List.find_opt (fun j -> j < c.before) (Hashtbl.find_all r.macros x))
  | _ -> None

let with_counter c x value =
  let binding = { (bare (binding_of c x).spelled_as) with value = Some value } in
  { c with scope = Scope.add x binding c.scope }

let previous = plus_number (-1L) (local 0)
let too_deep () = Text.give_up "with macros expanded, nesting past the limit of 1000"

(* The abbreviations of Syntax.v take up to six levels for one of the text. *)
let deeper r c read =
  r.level <- r.level + 1;
  r.deepest <- Int.max r.deepest r.level;
  if r.level > 12 * max_nesting then too_deep ();
  if c.before < Array.length r.lets then r.expanded <- r.expanded + 1;
  if r.expanded > 12_000_000 then Text.give_up "the macros expand past the limit";
  let result = read () in
  r.level <- r.level - 1;
  result

let rec formula r c e =
  let l = deeper r c (fun () -> connective r c e) in
  if depth r.table l > max_nesting && not r.further then too_deep ();
  l

and connective r c e =
  match e with
  | Constant b -> truth b
  | Not e -> negate (formula r c e)
  | And es -> conjunction r.table (List.map (formula r c) es)
  | Syntax.Xor (a, b) -> let a = formula r c a in exclusive_or r.table a (formula r c b)
  | Every (x, low, high, body) ->
    let low = linear r c low in
    let high = linear r c high and counter = local c.counters in
    let ranges = minus counter low :: minus high counter :: c.ranges in
    let inner = with_counter { c with counters = c.counters + 1; ranges } (id x) counter in
    every r.table c.counters low high (formula r inner body)
  | Compare (relation, a, b) ->
    let a = term r c a in
    let b = term r c b in
    if relation = Equal || relation = Unequal then check_sorts a b
    else List.iter (check_numeric r) [ a; b ];
    compared r relation a b
  | Choice (condition, a, b) ->
    if is_term r c e then
      Text.reject "in a formula, a branch is a term where a formula is expected";
    let condition = formula r c condition in
    let a = formula r c a in
    choice r.table condition a (formula r c b)
  | _ -> (match macro_of r c e with Some macro -> call r c macro e | None -> atom r c e)

and atom r c e =
  let symbol, rest =
    match e with Continued (f, i, rest) -> (Apply (f, [ i ], []), rest) | _ -> (e, []) in
  if profile_of r c symbol <> None || Option.is_some (given_term c e) then begin
    let p = term r c e in
    if p.sort <> Bool then Text.reject "in a formula, a term stands where a formula is expected";
    compared r AtLeast p (Cases.plain (whole 1L) Bool)
  end
  else
    match parts symbol with
    | None -> Text.reject "in a formula, arithmetic stands where a formula is expected"
    | Some (x, _, _, true) -> refuse x "has arguments, but is no function and no earlier macro"
    | Some _ ->
      let l = head r c symbol in
      let l = if rest = [] then l else map_literal (add_lin 1L (linear r c (Sum rest))) l in
      (match meaning r.table l.symbol with
       | Proposition x | Recursion (x, _, _) ->
         Option.iter (check_use r c (id x) l) (Hashtbl.find_opt r.rules (id x))
       | _ -> ());
      l

(* The rules must terminate. They are read on first use, so that a cycle shows. *)
and check_use r c x l rules =
  if l.symbol <> rules.defined then refuse x "has the wrong number of indices";
  r.uses_of_defined <- r.uses_of_defined + 1;
  define r x rules;
  let index = List.hd l.indices in
  let descends = c.rule = rules.step && (index = number 0L || index = previous) in
  if rules.progress <> `Finished && not descends then
    refuse x "depends on itself; its rule for i+1 may use it at i or 0";
  if not (r.further || Entailment.entails (List.map Convert.lin c.ranges) (Convert.lin index)) then
    refuse x "is a defined symbol whose index can be negative"

and define r x rules =
  let body rule =
    let top others =
      { scope = Scope.empty; counters = 1 + List.length others; before = rule; rule;
        ranges = [] } in
    let bind c others =
      List.fold_left2 (fun c x -> with_counter c (id x)) c others (List.tl (locals c.counters)) in
    match r.lets.(rule) with
    | Base (_, others, body) -> formula r (bind (top others) others) body
    | Step (_, i, others, body) ->
      let c = with_counter { (top others) with ranges = [ previous ] } (id i) previous in
      formula r (bind c others) body
    | Macro _ -> assert false
  in
  if rules.progress = `Unread then begin
    rules.progress <- `Started;
    if rules.base < 0 || rules.step < 0 then refuse x "needs two rules, for 0 and for i+1";
    let base = body rules.base in
    let step = body rules.step in
    set_rules r.table rules.defined (Recursion (Numbers.positive x, base, step)) base step;
    rules.progress <- `Finished
  end

and call r c macro e =
  let x, _, arguments, called = Option.get (parts e) in
  let formals, body =
    match r.lets.(macro) with Macro (_, formals, body) -> (formals, body) | _ -> assert false in
  if Scope.mem x c.scope then r.version <- 2;
  check_count x arguments formals;
  let bindings = List.map (argument r c) arguments in
  let scope =
    List.fold_left2 (fun scope x b -> Scope.add (id x) b scope) Scope.empty formals bindings in
  (* An expansion holds anywhere, unless it uses a defined symbol: that is checked anew. *)
  let expand c =
    let essence b = { b with given = Option.map without_clues b.given } in
    let anywhere = key (macro, c.counters, List.map essence bindings) in
    match Hashtbl.find_opt r.expansions anywhere with
    | Some l -> l
    | None -> (
      let here = anywhere ^ key (c.rule, c.ranges) and somewhere = anywhere ^ "?" in
      match Hashtbl.find_opt r.expansions here with
      | Some l -> r.uses_of_defined <- r.uses_of_defined + 1; l
      | None ->
        let uses = r.uses_of_defined in
        let l = formula r { c with scope; before = macro } body in
        if not (Hashtbl.mem r.expansions somewhere) then
          r.calls.(macro) <- (c.counters, bindings) :: r.calls.(macro);
        if uses = r.uses_of_defined then Hashtbl.add r.expansions anywhere l
        else List.iter (fun key -> Hashtbl.replace r.expansions key l) [ here; somewhere ];
        l)
  in
  if called then expand c
  else begin
    (* For a bare name the proved code wants an expansion with no counter around it. Ranges that
       cannot hold let every index pass there, so uses of defined symbols are checked in place. *)
    let uses = r.uses_of_defined in
    let l = expand { c with counters = 0; ranges = [ number (-1L) ] } in
    r.closed.(macro) <- Some l;
    if uses = r.uses_of_defined then l else expand c
  end

and argument r c e =
  match (e, given_term c e) with
  | Name _, Some _ -> { (bare 0) with given = Some (term r c e) }
  | Name x, None -> { (binding_of c (id x)) with macro = macro_of r c e }
  | _ when is_linear r c e -> { (bare 0) with value = Some (linear r c e) }
  | _ ->
    r.version <- 2;
    let p = if is_term r c e then term r c e else Cases.truth_value (formula r c e) in
    { (bare 0) with given = Some p }

and term r c e =
  deeper r c @@ fun () ->
  match (profile_of r c e, given_term c e, e) with
  | Some profile, _, _ -> applied r c profile e
  | _, Some p, _ -> List.iter (fun each -> count_copies r 0 each.numerator) p.cases; p
  | _, _, (Number _ | Name _) -> Cases.plain (of_lin (linear r c e)) Int
  | _, _, Constant b -> Cases.plain (whole (if b then 1L else 0L)) Bool
  | _, _, Sum es -> sum r c 1L es
  | _, _, Continued (f, i, rest) -> sum r c 1L (Marked (Open_index, Apply (f, [ i ], [])) :: rest)
  | _, _, Times (factor, e) -> sum r c (Numbers.of_z factor) [ e ]
  | _, _, Quotient (e, by) -> division r c ~remainder:false e by
  | _, _, Remainder (e, by) -> division r c ~remainder:true e by
  | _, _, Choice (condition, a, b) ->
    let condition = formula r c condition in
    let a = term r c a in
    let b = term r c b in
    check_sorts a b;
    Cases.chosen r.table condition a b (Piecewise.joined_sort a.sort b.sort)
  | _, _, Marked (_, e) -> term r c e
  | _ -> Text.reject "in a formula, something without a sort stands where a term is expected"

and sum r c factor es =
  let rec ends_open = function
    | Marked (Open_index, _) -> true
    | Times (_, e) | Marked (_, e) -> ends_open e
    | _ -> false
  in
  let summand after_open e =
    let p = term r c e in
    check_numeric r p;
    (match e with
     | Marked (Tight, _) when after_open && (List.hd p.cases).numerator.summands = [] ->
       Text.reject "in a formula, an index such as `a_i+1` is ambiguous"
     | _ -> ());
    (ends_open e, p)
  in
  let ps = snd (List.fold_left_map summand false es) in
  let denominator, ways = combine r ps in
  let total (way, numerators) =
    let numerator = List.fold_right (add_term factor) numerators (whole 0L) in
    if List.length numerator.summands > 10_000 then
      Text.give_up "a sum is past the limit of 10000 different terms";
    { way with numerator }
  in
  { cases = List.map total ways; denominator;
    sort = (if List.exists (fun p -> p.sort = Real) ps then Real else Int) }

and applied r c profile e =
  let x, _, arguments, _ = Option.get (parts e) in
  let f = head r c e in
  check_count x arguments profile.domain;
  let argument (wanted, e) =
    let is_formula =
      wanted = Bool && (not (Reading.is_true_or_false e)) && profile_of r c e = None
      && not (is_term r c e) in
    if is_formula then r.version <- 2;
    let p = if is_formula then Cases.truth_value (formula r c e) else term r c e in
    if not (fits p.sort wanted) then refuse x "has an argument of the wrong sort";
    if p.denominator > 1L then Cases.name r.table p else p
  in
  let _, ways = combine r (List.map argument (List.combine profile.domain arguments)) in
  let case (way, numerators) = { way with numerator = application f.symbol f.indices numerators } in
  { cases = List.map case ways; denominator = 1L; sort = profile.range }

and division r c ~remainder e by =
  let p = term r c e in
  check_numeric r p;
  match linear r c by with
  | { monomials = []; constant } when constant > 0L && p.sort <> Real ->
    Cases.divided r.table ~remainder p constant
  | _ -> Text.reject "in a formula, `/` and `%%` take an integer and a positive number"

(* Whether the text has a spelling that version 1 of the format lacks. *)
let rec is_new = function
  | Choice _ | Quotient _ | Remainder _ | Marked (Third_factor, _) -> true
  | Number _ | Constant _ | Name _ -> false
  | Apply (f, indices, arguments) ->
    (List.length indices > 1 && reference (id f) = None) || List.exists is_new indices
    || List.exists is_new arguments
  | Continued (_, e, es) -> List.exists is_new (e :: es)
  | Sum es | And es -> List.exists is_new es
  | Times (_, e) | Not e | Marked (_, e) -> is_new e
  | Compare (_, a, b) | Syntax.Xor (a, b) -> is_new a || is_new b
  | Every (_, low, high, body) -> List.exists is_new [ low; high; body ]

let declare r position definition =
  let distinct f names =
    if List.compare_lengths (List.sort_uniq compare names) names <> 0 then
      refuse f "has one name twice in its head" in
  let rules f others =
    if not (Hashtbl.mem r.rules f) then begin
      if Hashtbl.mem r.table.spelled f then refuse f "is declared twice";
      let unread = Recursion (Numbers.positive f, truth true, truth true) in
      let defined = add_spelled r.table f (1 + List.length others) unread in
      Hashtbl.add r.rules f { defined; base = -1; step = -1; progress = `Unread }
    end;
    let rules = Hashtbl.find r.rules f in
    if r.table.symbols.(rules.defined).arity <> 1 + List.length others then
      refuse f "has the wrong number of indices";
    if others <> [] then r.version <- 2;
    rules
  in
  let first f earlier = if earlier >= 0 then refuse (id f) "is declared twice" else position in
  (match definition with
   | Macro (f, formals, _) ->
     distinct (id f) formals;
     if declared r (id f) <> None then refuse (id f) "is declared by `var` too";
     Hashtbl.add r.macros (id f) position
   | Base (f, others, _) ->
     distinct (id f) others;
     let rules = rules (id f) others in
     rules.base <- first f rules.base
   | Step (f, i, others, _) ->
     distinct (id f) (i :: others);
     let rules = rules (id f) others in
     rules.step <- first f rules.step);
  match definition with
  | Macro (_, _, body) | Base (_, _, body) | Step (_, _, _, body) ->
    if is_new body then r.version <- 2

(* Reads a schema, or if it has counters a further formula. *)
let text ?counters table (s : schema) =
  let further = counters <> None and lets = Array.of_list s.definitions in
  let has_lets = further && s.definitions <> [] and counters = Option.value counters ~default:[] in
  if further && (s.declarations <> [] || List.length counters > max_nesting) then
    Text.reject "a further formula has `var` declarations, or too many counters";
  let r =
    { table; further; lets; references = (if has_lets then table.count else max_int);
      macros = Hashtbl.create 1; rules = Hashtbl.create 1; expansions = Hashtbl.create 1;
      calls = Array.make (Array.length lets) []; closed = Array.make (Array.length lets) None;
      version = (if has_lets || is_new s.formula then 2 else 1);
      uses_of_defined = 0; expanded = 0; copied = 0; level = 0; deepest = 0 }
  in
  let declare_sort (x, profile) =
    if declared r (id x) <> None then refuse (id x) "is declared twice";
    for arity = 0 to 1 do ignore (add_spelled table (id x) arity (Declared (x, profile))) done
  in
  List.iter declare_sort s.declarations;
  Array.iteri (declare r) lets;
  let read_rules = function
    | Base (f, _, _) | Step (f, _, _, _) -> define r (id f) (Hashtbl.find r.rules (id f))
    | Macro _ -> ()
  in
  Array.iter read_rules lets;
  let top =
    { scope = Scope.empty; counters = List.length counters; before = Array.length lets;
      rule = -1; ranges = [] } in
  let l = formula r (List.fold_left2 with_counter top counters (locals top.counters)) s.formula in
  List.find_opt (Hashtbl.mem r.macros) table.parameters
  |> Option.iter (fun x -> refuse x "is a macro, and is used as a number");
  if table.parameters = [] then table.parameters <- [ id (Text.name "n") ];
  (r, l)
