(* Strict JSON: integers of magnitude below 2^63 only, and no key twice. *)
open Text

type t =
  | Null
  | Bool of bool
  | Int of int64
  | String of string
  | List of t list
  | Object of (string * t) list

let parse bytes =
  let text = to_utf8 bytes in
  let i = ref (if has_at text 0 "\xEF\xBB\xBF" then 3 else 0) in
  let fail what = reject "not JSON: %s at byte %d" what !i in
  let peek () = if !i < String.length text then text.[!i] else '\000' in
  let skip word = has_at text !i word && (i := !i + String.length word; true) in
  let rec next () = match peek () with ' ' | '\t' | '\n' | '\r' -> incr i; next () | c -> c in
  let accept c = next () = c && (incr i; true) in
  let expect c = if not (accept c) then fail (Printf.sprintf "expected `%c`" c) in
  let hex () =
    let digits = String.init 4 (fun _ -> let c = peek () in incr i; c) in
    match int_of_string_opt ("0x" ^ digits) with
    | Some code when not (String.contains digits '_') -> code
    | _ -> fail "a bad escape"
  in
  let escape () =
    if skip "u" then
      let code = hex () in
      if code land 0xF800 <> 0xD800 then code
      else
        let low = if code < 0xDC00 && skip "\\u" then hex () else 0 in
        if low land 0xFC00 <> 0xDC00 then fail "a lone surrogate"
        else 0x10000 + ((code land 0x3FF) lsl 10) + (low land 0x3FF)
    else
      match String.index_opt "\"\\/bfnrt" (peek ()) with
      | Some j -> incr i; Char.code "\"\\/\b\012\n\r\t".[j]
      | None -> fail "a bad escape"
  in
  let string () =
    expect '"';
    let buffer = Buffer.create 16 in
    while peek () <> '"' do
      match peek () with
      | '\\' -> incr i; add_code buffer (escape ())
      | ' ' .. '\x7F' as c -> incr i; Buffer.add_char buffer c
      | c -> (
        match character_at text !i with
        | Some (code, length) when c >= ' ' -> i := !i + length; add_code buffer code
        | _ -> fail "a bad character in a string")
    done;
    incr i;
    Buffer.contents buffer
  in
  let integer () =
    let negative = skip "-" and n = ref 0L in
    if peek () < '0' || peek () > '9' then fail "expected a value";
    if not (skip "0") then
      while '0' <= peek () && peek () <= '9' do
        let digit = Int64.of_int (Char.code (peek ()) - Char.code '0') in
        if !n > Int64.(div (sub max_int digit) 10L) then fail "a number of 2^63 or more";
        n := Int64.(add (mul 10L !n) digit);
        incr i
      done;
    if negative then Int64.neg !n else !n
  in
  let members one close =
    let rec more found =
      if accept ',' then more (one () :: found) else (expect close; List.rev found) in
    if accept close then [] else more [ one () ]
  in
  let rec value depth =
    match next () with
    | ('[' | '{') when depth >= 1000 -> reject "the JSON nests deeper than the limit of 1000"
    | '[' -> incr i; List (members (fun () -> value (depth + 1)) ']')
    | '{' ->
      incr i;
      let member () = let key = string () in expect ':'; (key, value (depth + 1)) in
      let fields = members member '}' in
      if List.compare_lengths (List.sort_uniq String.compare (List.map fst fields)) fields <> 0 then
        fail "a key occurs twice in the object that ends";
      Object fields
    | '"' -> String (string ())
    | 't' when skip "true" -> Bool true
    | 'f' when skip "false" -> Bool false
    | 'n' when skip "null" -> Null
    | _ -> Int (integer ())
  in
  let document = value 0 in
  ignore (next ());
  if !i < String.length text then fail "text after the document";
  document

let field key = function
  | Object fields -> (
    match List.find_opt (fun (k, _) -> String.equal k key) fields with
    | Some (_, value) -> value
    | None -> reject "the field \"%s\" is missing" key)
  | _ -> reject "expected an object with the field \"%s\"" key

let text = function String s -> s | _ -> reject "expected a string"
