(* Reads the Δ-symbols or the model of a certificate, and refuses what common/read_certificate.cpp
   and checker/shape.cpp refuse but the proved code would let pass as harmless. *)
open Json
open Text

let list = function List items -> items | _ -> reject "expected an array"
let each read json = List.map read (list json)
let integer = function Int n -> n | _ -> reject "expected an integer"
let boolean = function Bool b -> b | _ -> reject "expected true or false"
let whole json = Numbers.z (integer json)

let natural json =
  let n = integer json in
  if 0L <= n && n <= 0x7FFFFFFFL then Int64.to_int n
  else reject "expected a number from 0 to 2^31 - 1"

let reference json = Convert.index (natural json)
let has key =
  function Object fields -> List.exists (fun (k, _) -> String.equal k key) fields | _ -> false

(* Keys are different, and each of these will be asked for. *)
let exactly keys = function
  | Object fields as json
    when List.compare_lengths fields keys = 0 && List.for_all (fun k -> has k json) keys -> ()
  | _ -> reject "expected an object with just the fields %s" (String.concat ", " keys)

type scope = {
  table : Symbols.t;
  parameters : int;
  locals : int;
  cited : (int, int) Hashtbl.t;
}

let expression s json : Linear.lin =
  let rec vector = function [] -> [] | c :: rest -> Linear.trimmed (whole c) (vector rest) in
  let rec split n = function
    | x :: rest when n > 0 -> let a, b = split (n - 1) rest in (x :: a, b)
    | items -> ([], items)
  in
  match json with
  | List (constant :: coefficients) ->
    let parameters, locals = split s.parameters coefficients in
    let on_locals = vector locals in
    if List.length on_locals > s.locals then reject "a variable is not in scope";
    { constant = whole constant; on_parameters = vector parameters; on_locals }
  | _ -> Linear.lit_int (whole json)

let atom s json : Literal.atom =
  match list json with
  | [] -> reject "an atom has no symbol"
  | first :: indices ->
    let symbol = natural first in
    if symbol >= s.table.count then reject "the schema has no symbol #%d" symbol;
    (match s.table.symbols.(symbol) with
     | { meaning = Declared _ | Named _; _ } -> reject "#%d makes terms, not atoms" symbol
     | { arity; _ } ->
       if arity <> List.length indices then reject "#%d has the wrong number of indices" symbol);
    { head = Convert.index symbol; indices = List.map (expression s) indices }

let literal s json : Literal.literal =
  match json with
  | List _ -> { negative = false; atom_of = atom s json }
  | _ -> exactly [ "not" ] json; { negative = true; atom_of = atom s (field "not" json) }

let row s json : Lemmas.row =
  exactly [ "hypothesis"; "coefficient"; "divisor" ] json;
  if integer (field "divisor" json) < 0L then reject "a divisor is negative";
  { hypothesis = literal s (field "hypothesis" json); factor = whole (field "coefficient" json);
    divisor = whole (field "divisor" json) }

(* `atoms` has each atom of the rule's table with its key. *)
let step s atoms json : Lemmas.lemma Rules.step =
  let brief json =
    let code = natural json in
    if code / 2 >= Array.length atoms then reject "the rule has no atom %d" (code / 2);
    (code mod 2 = 1, atoms.(code / 2))
  in
  let rec links = function
    | [] -> []
    | pivot :: parent :: rest ->
      let pivot_negative, (_, key) = brief pivot in
      { Rules.pivot_negative; pivot_key = Lazy.force key; parent = reference parent } :: links rest
    | _ -> reject "a chain ends with a literal"
  in
  let is first others = has first json && (exactly (first :: others) json; true) in
  let at () = each (expression s) (field "at" json) in
  if is "chain" [] then
    match list (field "chain" json) with
    | first :: rest -> Chain (reference first, links rest)
    | [] -> reject "a chain is empty"
  else if is "axiom" [ "at" ] then begin
    let axiom = natural (field "axiom" json) and at = at () in
    if Option.fold ~none:false ~some:(( <> ) (List.length at)) (Hashtbl.find_opt s.cited axiom) then
      reject "axiom %d has the wrong number of arguments" axiom;
    Hashtbl.replace s.cited axiom (List.length at);
    Instance (Convert.index axiom, at)
  end
  else if is "call" [ "at"; "given" ] then
    Call (reference (field "call" json), at (), each reference (field "given" json))
  else if is "farkas" [] then Theory (Farkas (each (row s) (field "farkas" json)))
  else if is "congruence" [ "by_arguments"; "paths" ] then
    Theory (Congruence (atom s (field "congruence" json), boolean (field "by_arguments" json),
                        each (each (atom s)) (field "paths" json)))
  else begin
    exactly [ "split" ] json;
    let negative, (atom_of, _) = brief (field "split" json) in
    Split { negative; atom_of }
  end

let equation s json : Linear.variable * Linear.lin =
  exactly [ "variable"; "value" ] json;
  let v = natural (field "variable" json) in
  if v >= s.parameters + s.locals then reject "a variable is not in scope";
  ((if v < s.parameters then Param (Convert.nat v) else Local (Convert.nat (v - s.parameters))),
   expression s (field "value" json))

let rec cases depth s json : Lemmas.lemma Rules.cases =
  if depth > 400 then give_up "cases nest deeper than the limit of 400";
  let below s key =
    exactly [ key; "cases" ] json; each (cases (depth + 1) s) (field "cases" json) in
  match json with
  | String "impossible" -> Impossible
  | _ when has "test" json -> (
    match below s "test" with
    | [ yes; no ] -> Test (expression s (field "test" json), yes, no)
    | _ -> reject "a test must have two cases")
  | _ when has "divide" json ->
    Divide (expression s (field "divide" json), below { s with locals = s.locals + 1 } "divide")
  | _ ->
    exactly [ "where"; "atoms"; "steps"; "results" ] json;
    let equations = each (equation s) (field "where" json) in
    let with_key json =
      let a = atom s json in
      (a, lazy (Code.atom_key (Literal.map_atom (Rules.normal equations) a))) in
    let atoms = Array.of_list (each with_key (field "atoms" json)) in
    Rule (equations, each (step s atoms) (field "steps" json),
        each reference (field "results" json))

(* Missing positions of a measure are 0, and the proved code wants them all of one length. *)
let delta s ~positions json : Lemmas.lemma Rules.delta =
  exactly [ "name"; "arity"; "guard"; "premises"; "conclusions"; "measure"; "cases" ] json;
  ignore (text (field "name" json));
  let s = { s with locals = natural (field "arity" json) } in
  if s.locals > 1000 then give_up "the arity is past the limit of 1000";
  let clause json other =
    exactly [ "clause"; other ] json; each (literal s) (field "clause" json) in
  let premise j json =
    (clause json "open", if boolean (field "open" json) then [ Convert.index j ] else []) in
  let premises = List.mapi premise (list (field "premises" json)) in
  let variables = Array.of_list (List.map snd premises) in
  let variable json =
    let j = natural json in
    if j < Array.length variables && variables.(j) <> [] then Convert.index j
    else reject "a conclusion has a variable that is not that of an open premise" in
  let conclusion json = (clause json "variables", each variable (field "variables" json)) in
  let measure = each (expression s) (field "measure" json) in
  { arity = Convert.nat s.locals; guard = each (expression s) (field "guard" json); premises;
    conclusions = each conclusion (field "conclusions" json);
    measure = measure @ List.init (positions - List.length measure) (fun _ -> Linear.lit_int Z0);
    rules = cases 1 s (field "cases" json) }

let deltas (table : Symbols.t) ~cited json =
  let positions =
    List.fold_left Int.max 0 (each (fun d -> List.length (list (field "measure" d))) json) in
  if positions > 64 then give_up "the measure is longer than the limit of 64";
  let s = { table; parameters = List.length table.parameters; locals = 0; cited } in
  let read j json = try delta s ~positions json with Rejected why -> reject "symbol %d: %s" j why in
  List.mapi read (list json)

let rational json : QArith_base.coq_Q =
  let rec gcd a b = if b = 0L then Int64.abs a else gcd b (Int64.rem a b) in
  let numerator, denominator =
    match json with List [ a; b ] -> (integer a, integer b) | _ -> (integer json, 1L) in
  match Numbers.z denominator with
  | Zpos coq_Qden when gcd numerator denominator = 1L ->
    { coq_Qnum = Numbers.z numerator; coq_Qden }
  | _ -> reject "a fraction is not in lowest terms with a positive denominator"

let model (table : Symbols.t) root : Meaning.claim =
  let names = List.map Numbers.positive table.parameters and seen = Hashtbl.create 64 in
  let values = field "parameters" root in
  exactly (List.map spelling names) values;
  let cell : t -> Meaning.cell = function
    | List [ String spelled; List indices; List arguments; value ] ->
      let x = name spelled in
      let symbol = Hashtbl.find_opt table.by_spelling (Symbols.id x, List.length indices) in
      let wanted =
        match Option.map (Symbols.meaning table) symbol with
        | Some (Proposition _) -> []
        | Some (Declared (_, profile)) -> profile.domain
        | _ -> reject "the model cannot choose \"%s\" with so many indices" (brief spelled) in
      if List.compare_lengths wanted arguments <> 0 then
        reject "a cell has the wrong number of arguments";
      let cell_indices = List.map whole indices and cell_arguments = List.map rational arguments in
      let key = Forms.key (x, cell_indices, cell_arguments) in
      if Hashtbl.mem seen key then reject "a cell of \"%s\" has a value already" (brief spelled);
      Hashtbl.add seen key ();
      { cell_symbol = x; cell_indices; cell_arguments; cell_value = rational value }
    | _ -> reject "expected a symbol, its indices, its arguments and a value"
  in
  Satisfiable (List.map (fun x -> (x, whole (field (spelling x) values))) names,
      each cell (field "model" root))
