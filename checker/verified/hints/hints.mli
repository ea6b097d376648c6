(* All that the trusted code sees of this folder. *)

(* Raises an exception unless the schema is one that stab-check reads. *)
val admit : Syntax.schema -> unit

(* What the certificate claims of the schema, the hints for checking that, and the words for a
   failure. `named` is the text of the schema, if that does not come from the certificate. *)
val prepare :
  Syntax.schema -> Json.t -> named:string option ->
    Meaning.claim * Check.hints * (Check.stage -> string)
