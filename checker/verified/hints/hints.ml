(* Computes the hints for `Check.check` from a stored certificate. Nothing in this folder is
   trusted: a mistake here can have a good certificate rejected, and no bad one accepted. *)
open Forms
open Symbols

let max_model_values = 5_000_000L

(* Recursions from number `own` on are those of further formulas, and no symbols of the schema. *)
let node table ~own s : Table.node =
  let { arity; meaning; _ } = table.symbols.(s) in
  match meaning with
  | Proposition x | Declared (x, _) -> Free x
  | Recursion (x, base, step) ->
    let spelling = if s < own then Some x else None in
    Defined (spelling, Convert.nat (arity - 1), Convert.literal base, Convert.literal step)
  | Multiples (modulus, _) -> Multiples (Numbers.z modulus)
  | Conjunction operands -> Conjunction (List.map Convert.literal operands)
  | Xor (a, b) -> Exclusion (Convert.literal a, Convert.literal b)
  | Iteration (low, body) ->
    Iteration (Convert.nat (arity - 1), Convert.lin low, Convert.literal body)
  | Inequality t -> Inequality (Convert.term t)
  | Equality (a, b, _) -> Equality (Convert.term a, Convert.term b)
  | Named p -> Named (Convert.cases p, Numbers.z p.denominator, p.sort)

(* The strata are the strongly connected components, in the order in which Tarjan's search ends
   them. *)
let standings (nodes : Table.node array) : Valuation.standing array =
  let use (a : Literal.atom) = (id a.head - 1, a.indices) in
  let uses = Array.map (fun n -> List.map use (Valuation.uses n)) nodes in
  let count = Array.length nodes in
  let low = Array.make count 0 and stratum = Array.make count 0 in
  let stack = ref [] and visited = ref 0 and ended = ref 0 in
  let rec visit s =
    incr visited;
    let order = !visited in
    low.(s) <- order;
    stack := s :: !stack;
    let follow t =
      if low.(t) = 0 then visit t;
      if stratum.(t) = 0 then low.(s) <- Int.min low.(s) low.(t) in
    (match nodes.(s) with Defined (_, _, base, _) -> follow (id base.atom_of.head - 1) | _ -> ());
    List.iter (fun (t, _) -> follow t) uses.(s);
    if low.(s) = order then begin
      incr ended;
      while stratum.(s) = 0 do stratum.(List.hd !stack) <- !ended; stack := List.tl !stack done
    end
  in
  for s = 0 to count - 1 do if low.(s) = 0 then visit s done;
  let clocked = Array.map Valuation.is_defined nodes in
  let carries_clock s (t, indices) =
    stratum.(t) = stratum.(s) && clocked.(t)
    && not (Valuation.is_defined nodes.(t) && Linear.is_constant (List.hd indices)) in
  Array.init count @@ fun s : Valuation.standing ->
  clocked.(s) <- clocked.(s) || List.exists (carries_clock s) uses.(s);
  { stratum = Numbers.positive stratum.(s); clocked = clocked.(s);
    rank = Convert.index (if Valuation.is_defined nodes.(s) then count else s) }

let answer table (question : Table.question) =
  let open Convert in
  literal @@ match question with
  | Ask_symbol (x, indices) ->
    let found = Hashtbl.find_opt table.by_spelling (id x, List.length indices) in
    { (truth true) with symbol = Option.value found ~default:0 }
  | Ask_conjunction operands -> conjunction table (List.map of_literal operands)
  | Ask_exclusion (a, b) -> exclusive_or table (of_literal a) (of_literal b)
  | Ask_iteration (counter, low, high, body) ->
    every table (of_nat counter) (of_lin low) (of_lin high) (of_literal body)
  | Ask_multiple (modulus, index) -> multiple table (Numbers.of_z modulus) (of_lin index)
  | Ask_inequality t -> non_negative table (of_term t)
  | Ask_equality (a, b) -> equal table ~interpreted:false (of_term a) (of_term b)
  | Ask_named (cases, k, sort) ->
    let cases = List.map (fun (b, e) -> Cases.case (of_literal b) (of_term e)) cases in
    named table { cases; denominator = Numbers.of_z k; sort }

(* The calls of one macro, and the position of each among them. *)
let calls (r : Elaborate.t) made =
  let binding (b : Elaborate.binding) : Reading.binding =
    let x = Numbers.positive b.spelled_as in
    match b with
    | { given = Some p; _ } ->
      Given { cases_of = Convert.cases p; denominator = Numbers.z p.denominator;
        sort_of_cases = p.sort }
    | { value = Some e; _ } -> Index ((if b.spelled_as = 0 then None else Some x), Convert.lin e)
    | { macro = Some j; _ } -> Macro_name (x, Option.map Convert.literal r.closed.(j))
    | _ -> Bare x
  in
  let call (n, bindings) : Reading.call =
    { call_depth = Convert.nat n; call_arguments = List.map binding bindings } in
  let calls = List.map call made and positions = Hashtbl.create 1 in
  List.iteri (fun j call -> Hashtbl.replace positions (key call) j) calls;
  let position call = Option.value (Hashtbl.find_opt positions (key call)) ~default:0 in
  (calls, fun call -> Convert.index (position call))

let admit schema = ignore (Elaborate.text (create ()) schema)

(* Layout can change a meaning (`2n` is not `2 n`), so the tables are compared as well as the
   tokens. *)
let is_about table formula named text =
  let tokens text = List.map (fun (t : Lexer.token) -> t.text) (Lexer.tokens text) in
  let essence table formula = (formula, table.parameters, Array.sub table.symbols 0 table.count) in
  let other = create () in
  let has_same_table () =
    let _, l = Elaborate.text other (Parser.schema text) in
    essence table formula = essence other l in
  named = text || (tokens named = tokens text && has_same_table ())

let read_further table json =
  Evidence.exactly [ "counters"; "formula" ] json;
  (* Any string may be a counter, but none hides a `#7`. *)
  let counter json =
    id (Text.name (let x = Json.text json in if Text.has_at x 0 "#" then " " ^ x else x)) in
  let counters = Evidence.each counter (Json.field "counters" json) in
  let r, _ = Elaborate.text ~counters table (Parser.schema Json.(text (field "formula" json))) in
  (r.version, table.count)

(* Why the check failed. For a refutation, the proved code is run again to find the symbol. *)
let explain schema (h : Check.hints) deltas : Check.stage -> string = function
  | Symbols | Formula | Clauses ->
    "the proved checker does not follow the reading of the text; this is a fault to report"
  | Cells -> "a parameter is negative, or a value is not of its symbol's sort"
  | Evaluation -> "the schema is false in the model"
  | Refutation ->
    let table = Check.table_of schema h in
    let formula = Check.closed (Option.get (Check.literal_of schema table h)) in
    let axioms = Option.get (Axioms.axioms_of table formula h.axiom_program) in
    let holds =
      Rules.check_delta (Lemmas.check_lemma table) axioms h.delta_symbols
        (Convert.nat (List.length h.parameter_names)) in
    let rec first j = function
      | [] -> "the entry must conclude the empty clause, from nothing"
      | d :: rest when holds d -> first (j + 1) rest
      | _ -> Printf.sprintf "symbol %d: its rules do not show its contract" j
    in
    first 0 deltas

let prepare schema root ~named =
  let text key = Json.(text (field key root)) in
  if text "format" <> "stabcert" then
    Text.reject "unknown format \"%s\"" (Text.brief (text "format"));
  let version = Evidence.integer (Json.field "version" root) in
  if version <> 1L && version <> 2L then
    Text.reject "unknown version %Ld; this checker reads versions 1 and 2" version;
  let table = create () in
  let r, formula = Elaborate.text table schema in
  let own = table.count and common = [ "format"; "version"; "result"; "schema" ] in
  let is_other named = not (is_about table formula named (text "schema")) in
  if Option.fold named ~none:false ~some:is_other then
    Text.reject "the certificate is about another schema than the one that --schema names";
  let claim, further, deltas, axiom_program =
    match text "result" with
    | "satisfiable" ->
      Evidence.exactly (common @ [ "parameters"; "model" ]) root;
      (Evidence.model table root, [], [], [])
    | "unsatisfiable" ->
      Evidence.exactly (common @ [ "construction"; "further"; "symbols" ]) root;
      if not (List.mem (text "construction") [ "lemma"; "general"; "global" ]) then
        Text.reject "unknown construction";
      let further = Evidence.each (read_further table) (Json.field "further" root) in
      let cited = Hashtbl.create 64 in
      let deltas = Evidence.deltas table ~cited (Json.field "symbols" root) in
      let program = Clauses.program table formula ~ends:(own :: List.map snd further) ~cited in
      (Meaning.Unsatisfiable, further, deltas, program)
    | other -> Text.reject "unknown result \"%s\"" (Text.brief other)
  in
  let needed = List.fold_left Int.max r.version (List.map fst further) in
  if Int64.of_int needed <> version then
    Text.reject "version %Ld is stated, but the texts are of version %d" version needed;
  let numbered items = Convert.map_of (List.mapi (fun j x -> (Convert.index j, x)) items) in
  let nodes = Array.init table.count (node table ~own) in
  let defined x (rules : Elaborate.rules) found =
    (Numbers.positive x, Convert.index rules.defined) :: found in
  let hints : Check.hints =
    { symbols = numbered (Array.to_list nodes);
      standings = numbered (Array.to_list (standings nodes));
      answers = answer table;
      parameter_names = List.map Numbers.positive table.parameters;
      defined_symbols = Convert.map_of (Hashtbl.fold defined r.rules []);
      macro_calls = List.map (calls r) (Array.to_list r.calls);
      nesting = Convert.nat ((2 * r.deepest) + 2);
      axiom_program;
      delta_symbols = numbered deltas;
      allowed_values = Numbers.z max_model_values }
  in
  (claim, hints, explain schema hints deltas)
