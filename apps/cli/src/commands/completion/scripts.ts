// Each asks `ligand complete`, so that none goes out of date. A name is only ever data to the shell.
export const SCRIPTS = {
  bash: `_ligand() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    COMPREPLY+=("$(printf %q "$word")")
  done < <(ligand complete -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o default -F _ligand ligand
`,
  zsh: `_ligand() {
  local -a found
  found=(\${(f)"$(ligand complete -- "\${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compadd -U -a found; else _files; fi
}
compdef _ligand ligand
`,
  fish: `function __ligand_complete
  set -l current (commandline -ct)
  ligand complete -- (commandline -opc)[2..] "$current" 2>/dev/null
end
complete -c ligand -a '(__ligand_complete)'
`,
} as const;
