(* Encodings, the numbers of names, and the two ways in which a check can fail. *)

exception Rejected of string
exception No_verdict of string

let reject format = Printf.ksprintf (fun why -> raise (Rejected why)) format
let give_up format = Printf.ksprintf (fun why -> raise (No_verdict why)) format

(* The start of a text that is quoted in a complaint. *)
let brief text = if String.length text > 40 then String.sub text 0 40 ^ "..." else text

let has_at text i part =
  let rec from j = j = String.length part || (text.[i + j] = part.[j] && from (j + 1)) in
  i + String.length part <= String.length text && from 0

let add_code buffer code =
  Buffer.add_utf_8_uchar buffer (if Uchar.is_valid code then Uchar.of_int code else Uchar.rep)

(* UTF-16 is known by its byte-order mark. No token has a character beyond 16 bits. *)
let to_utf8 bytes =
  let convert unit =
    let buffer = Buffer.create (String.length bytes) in
    for j = 1 to (String.length bytes / 2) - 1 do add_code buffer (unit bytes (2 * j)) done;
    if String.length bytes mod 2 = 1 then add_code buffer 0xFFFD;
    Buffer.contents buffer
  in
  if has_at bytes 0 "\xFE\xFF" then convert String.get_uint16_be
  else if has_at bytes 0 "\xFF\xFE" then convert String.get_uint16_le
  else bytes

(* The code and the length of the UTF-8 character at i, if there is one. *)
let character_at text i =
  let byte j = if i + j < String.length text then Char.code text.[i + j] else 0 in
  let length =
    if byte 0 < 0x80 then 1 else if byte 0 < 0xE0 then 2 else if byte 0 < 0xF0 then 3 else 4 in
  let code = ref (if length = 1 then byte 0 else byte 0 land (0x7F lsr length)) in
  for j = 1 to length - 1 do code := (!code lsl 6) lor (byte j land 0x3F) done;
  let written = Buffer.create 4 in
  add_code written !code;
  if Buffer.length written = length && has_at text i (Buffer.contents written)
  then Some (!code, length)
  else None

(* So that no file name and no quoted text can pass for a line of our own. *)
let escaped text =
  let controls =
    [ (0, 0x1F); (0x7F, 0x9F); (0x61C, 0x61C); (0x200E, 0x200F); (0x2028, 0x202E);
      (0x2066, 0x2069) ] in
  let buffer = Buffer.create 80 and i = ref 0 in
  while !i < String.length text do
    let code, length = Option.value (character_at text !i) ~default:(0xFFFD, 1) in
    if List.exists (fun (low, high) -> low <= code && code <= high) controls
    then Printf.bprintf buffer "<U+%04X>" code
    else add_code buffer code;
    i := !i + length
  done;
  Buffer.contents buffer

(* Spellings are numbered from 1 as they are met. *)
let name, spelling =
  let names = Hashtbl.create 1024 and spellings = Hashtbl.create 1024 in
  let name (spelling : string) =
    if not (Hashtbl.mem names spelling) then begin
      let number = Hashtbl.length names + 1 in
      Hashtbl.add names spelling (Numbers.positive number);
      Hashtbl.add spellings number spelling
    end;
    Hashtbl.find names spelling
  in
  (name, fun x -> Hashtbl.find spellings (Int64.to_int (Numbers.of_positive x)))
