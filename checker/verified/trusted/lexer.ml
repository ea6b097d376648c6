(* The tokens of a schema. *)
open Text

type kind = Word | Digits | Mark | End

type token = {
  kind : kind;
  text : string;  (* of a mark, its ASCII form; keywords are marks *)
  line : int;
  spaced : bool;  (* something stands between it and the token before *)
}

let keywords = [ "let"; "var"; "in"; "true"; "false" ]
let spaces = [ " "; "\n"; "\r"; "\t"; "\012"; "\011"; "\u{A0}"; "\u{202F}"; "\u{2009}"; "\u{FEFF}" ]

(* Each spelling with its ASCII form. Of two that begin alike, the longer comes first. *)
let marks =
  List.map (fun mark -> (mark, mark))
    [ "_"; "(+)"; "("; ")"; "/\\"; "\\/"; ","; "~"; "<->"; "->"; "+"; "-"; ":="; ".."; "<="; ">=";
      "!="; "<"; ">"; "="; "*"; "{"; "}"; ":"; "|"; "#"; "?"; "%"; "/" ]
  @ [ ("¬", "~"); ("∧", "/\\"); ("∨", "\\/"); ("⊕", "(+)"); ("→", "->"); ("⇒", "->"); ("↔", "<->");
      ("⇔", "<->"); ("⊤", "true"); ("⊥", "false"); ("⋀", "/\\"); ("⋁", "\\/"); ("≤", "<=");
      ("≥", ">="); ("≠", "!="); ("−", "-") ]

let is_letter c = ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z')
let is_digit c = '0' <= c && c <= '9'

let tokens bytes =
  if String.length bytes > 16 lsl 20 then give_up "the schema is past the limit of 16 MB";
  let text = to_utf8 bytes in
  let rec run belongs i =
    if i < String.length text && belongs text.[i] then run belongs (i + 1) else i in
  let rec from i line spaced found =
    let token kind text stop = from stop line false ({ kind; text; line; spaced } :: found) in
    let up_to stop = String.sub text i (stop - i) in
    let is_here part = part.[0] = text.[i] && has_at text i part in
    if i = String.length text then
      List.rev ({ kind = End; text = "the end of the text"; line; spaced } :: found)
    else if is_letter text.[i] then
      let stop = run (( = ) '\'') (run (fun c -> is_letter c || is_digit c) i) in
      let word = up_to stop in
      token (if List.exists (String.equal word) keywords then Mark else Word) word stop
    else if is_digit text.[i] then token Digits (up_to (run is_digit i)) (run is_digit i)
    else if is_here "//" then from (run (fun c -> c <> '\n' && c <> '\r') i) line true found
    else
      match List.find_opt is_here spaces with
      | Some space ->
        from (i + String.length space) (if space = "\n" then line + 1 else line) true found
      | None -> (
        match List.find_opt (fun (spelling, _) -> is_here spelling) marks with
        | Some (spelling, mark) -> token Mark mark (i + String.length spelling)
        | None -> reject "line %d of a formula has a character that is not of the language" line)
  in
  from 0 1 false []
