(* From a text to the syntax of Syntax.v, by recursive descent. *)
open Syntax
open Lexer

type state = { mutable rest : token list; mutable depth : int }

let peek p = List.hd p.rest
let at p mark = String.equal (peek p).text mark
let take p = let token = peek p in p.rest <- List.tl p.rest; token
let accept p mark = at p mark && (ignore (take p); true)
let fail p what = Text.reject "at line %d of a formula: %s" (peek p).line what
let unexpected p wanted = fail p ("expected " ^ wanted ^ ", found " ^ Text.brief (peek p).text)
let expect p mark = if not (accept p mark) then unexpected p ("`" ^ mark ^ "`")

(* A name follows with no space, as in 2n. *)
let adjoined p = (peek p).kind = Word && not (peek p).spaced

let nested p read =
  p.depth <- p.depth + 1;
  if p.depth > 1000 then Text.give_up "nesting past the limit of 1000";
  let result = read p in
  p.depth <- p.depth - 1;
  result

(* One or more, with the mark between them. *)
let separated mark read p =
  let rec more found = if accept p mark then more (read p :: found) else List.rev found in
  more [ read p ]

let closed_by mark read p = let result = read p in expect p mark; result
let name p = if (peek p).kind = Word then Text.name (take p).text else unexpected p "a name"

let numeral p =
  if (peek p).kind <> Digits then unexpected p "a number, as arithmetic is linear";
  match Int64.of_string_opt (take p).text with
  | Some n -> n
  | None -> fail p "the number does not fit in 64 bits"

let times n e = Times (Numbers.z n, e)
let negated_if negative e = if negative then times (-1L) e else e

(* Both connectives are associative; a run of m operands is cut after the first ⌈m/2⌉. *)
let rec halved join = function
  | [ e ] -> e
  | run ->
    let half = (List.length run + 1) / 2 in
    let part first = halved join (List.filteri (fun j _ -> j < half = first) run) in
    join (part true) (part false)

let implication run =
  match List.rev run with last :: others -> coq_Implies (List.rev others) last | [] -> assert false

let every counter low high body = Every (counter, low, high, body)

(* Loosest first, each with what it makes of a run of two or more operands. *)
let connectives =
  [ ("<->", halved coq_Iff); ("->", implication); ("(+)", halved (fun a b -> Xor (a, b)));
    ("\\/", coq_Or); ("/\\", fun run -> And run) ]

let relations =
  [ ("<", Less); ("<=", AtMost); ("=", Equal); ("!=", Unequal); (">=", AtLeast); (">", Greater) ]

(* In an index or a bound a name is a variable: what follows it is not its index or argument. *)
type place = Index | Anywhere

let rec formula p =
  let condition = connected connectives p in
  if accept p "?" then
    nested p (fun p -> let yes = closed_by ":" formula p in Choice (condition, yes, formula p))
  else condition

and connected levels p =
  match levels with
  | [] -> operand p
  | (mark, join) :: tighter -> (
    match separated mark (connected tighter) p with [ e ] -> e | run -> join run)

and operand p =
  if accept p "~" then Not (nested p operand)
  else if accept p "/\\" then nested p (iteration every)
  else if accept p "\\/" then nested p (iteration coq_Some_of)
  else
    let left = sum Anywhere p in
    match List.find_opt (fun (mark, _) -> accept p mark) relations with
    | Some (_, relation) -> Compare (relation, left, sum Anywhere p)
    | None -> left

and iteration make p =
  let counter = closed_by "=" name p in
  let low = closed_by ".." (sum Index) p in
  let high = sum Index p in
  make counter low high (operand p)

and sum place p =
  let rec more found =
    if at p "+" || at p "-" then
      let sign = take p in
      let summand = times (if sign.text = "+" then 1L else -1L) (product place p) in
      more ((if sign.spaced then summand else Marked (Tight, summand)) :: found)
    else List.rev found
  in
  let first = product place p in
  match (first, more []) with
  | _, [] -> first
  | Marked (Open_index, Apply (f, [ index ], [])), rest -> Continued (f, index, rest)
  | _, rest -> Sum (first :: rest)

(* [-] 2, 2x, 2*x, x*2 or x, and then any number of `* 2`, `/ 2` and `% 2` *)
and product place p =
  let rec more e p =
    if accept p "*" then nested p (more (Marked (Third_factor, times (numeral p) e)))
    else if accept p "/" then nested p (more (Quotient (e, primary Anywhere p)))
    else if accept p "%" then nested p (more (Remainder (e, primary Anywhere p)))
    else e
  in
  let negative = accept p "-" in
  let multiple =
    match primary place p with
    | Number n when adjoined p || accept p "*" -> Times (n, primary place p)
    | e -> if accept p "*" then times (numeral p) e else e
  in
  more (negated_if negative multiple) p

and primary place p =
  if (peek p).kind = Digits then Number (Numbers.z (numeral p))
  else if accept p "(" then
    match nested p (closed_by ")" (if place = Index then sum Index else formula)) with
    | Marked (Open_index, e) | e -> e
  else if place = Index then Name (name p)
  else if accept p "true" then Constant true
  else if accept p "false" then Constant false
  else symbol p

(* `#7` is for further formulas, of which the theorem says nothing. *)
and symbol p =
  let is_reference = accept p "#" in
  let f = if is_reference then Text.name (Printf.sprintf "#%Ld" (numeral p)) else name p in
  let has_index = accept p "_" in
  let is_open = has_index && not (at p "{" || at p "(") in
  let indices =
    if not has_index then [] else if accept p "{" then braced p else [ short_index p ] in
  match arguments p with
  | None when not (has_index || is_reference) -> Name f
  | None when is_open -> Marked (Open_index, Apply (f, indices, []))
  | None -> Apply (f, indices, [])
  | Some [] -> Marked (Empty_brackets, Apply (f, indices, []))
  | Some arguments -> Apply (f, indices, arguments)

and braced p = closed_by "}" (separated "," (sum Index)) p

(* [-] 2, i, 2i, 2*i or (...). A `*` before a number is left alone: a_i*2 is twice a_i. *)
and short_index p =
  let negative = accept p "-" in
  let first = primary Index p in
  let has_factor = (at p "*" && (List.nth p.rest 1).kind = Word && accept p "*") || adjoined p in
  match first with
  | Number n when has_factor -> negated_if negative (Times (n, Name (name p)))
  | _ when has_factor -> unexpected p "a linear index"
  | _ -> negated_if negative first

and arguments p =
  if not (accept p "(") then None
  else if accept p ")" then Some []
  else Some (nested p (closed_by ")" (separated "," formula)))

let definition p =
  let names = List.map (function Name x -> x | _ -> fail p "the head of a `let` must have names") in
  let body () = expect p ":="; closed_by "in" formula p in
  let one = times 1L (Number (Numbers.z 1L)) in
  let f = name p in
  if accept p "_" then
    match if accept p "{" then braced p else [ sum Index p ] with
    | Number Z0 :: others -> Base (f, names others, body ())
    | Sum [ Name i; e ] :: others when e = one || e = Marked (Tight, one) ->
      Step (f, i, names others, body ())
    | _ -> fail p "a defined symbol has rules for the indices 0 and i+1 only"
  else
    let formals = names (Option.value (arguments p) ~default:[]) in
    Macro (f, formals, body ())

let declaration p =
  let sort p =
    let x = name p in
    match Text.spelling x with
    | "Bool" -> Bool | "Nat" -> Nat | "Int" -> Int | "Real" -> Real | _ -> Uninterpreted x
  in
  let names = closed_by ":" (separated "," name) p in
  let profile =
    match separated "," sort p with
    | [ range ] when not (at p "->") -> { domain = []; range }
    | domain -> expect p "->"; { domain; range = sort p }
  in
  expect p "in";
  List.map (fun x -> (x, profile)) names

(* After `|`. It must start with a comparison, lest a disjunction be read as a conjunction. *)
let constraint_ p =
  let rec starts_well = function Compare _ -> true | And (e :: _) -> starts_well e | _ -> false in
  let e = formula p in
  if starts_well e then e else fail p "a constraint is a comparison; disjunction is `\\/`"

let schema text =
  let p = { rest = tokens text; depth = 0 } in
  let rec preamble declarations definitions =
    if accept p "var" then preamble (declaration p :: declarations) definitions
    else if accept p "let" then preamble declarations (definition p :: definitions)
    else (List.concat (List.rev declarations), List.rev definitions)
  in
  let declarations, definitions = preamble [] [] in
  let main = formula p in
  let whole = if accept p "|" then And (main :: separated "," constraint_ p) else main in
  if (peek p).kind <> End then unexpected p "a connective or the end of the text";
  { declarations; definitions; formula = whole }
