/** English words whose forms no stemmer can join. Those of "be", "have" and "do" are stop words. */
const FAMILIES = `
  arise arose arisen, awake awoke awoken, beat beaten, become became, begin began begun, bend bent,
  bind bound, bite bitten, bleed bled, blow blew blown, break broke broken, breed bred,
  bring brought, build built, burn burnt, buy bought, catch caught, choose chose chosen, come came,
  deal dealt, dig dug, draw drew drawn, dream dreamt, drink drank drunk, drive drove driven,
  eat ate eaten, fall fell fallen, feed fed, feel felt, fight fought, find found, flee fled,
  fly flew flown, forbid forbade forbidden, forget forgot forgotten, forgive forgave forgiven,
  freeze froze frozen, get got gotten, give gave given, go goes went gone, grow grew grown,
  hang hung, hear heard, hide hid hidden, hold held, keep kept, know knew known, lay laid, lead led,
  learn learnt, leave left, lend lent, light lit, lose lost, make made, mean meant, meet met,
  mistake mistook mistaken, overcome overcame, override overrode overridden,
  overwrite overwrote overwritten, pay paid, rebuild rebuilt, rerun reran,
  rewrite rewrote rewritten, ride rode ridden, ring rang rung, rise rose risen, run ran, say said,
  see saw seen, seek sought, sell sold, send sent, shake shook shaken, shoot shot, show shown,
  shrink shrank shrunk, sing sang sung, sink sank sunk, sit sat, sleep slept, slide slid,
  speak spoke spoken, speed sped, spend spent, spin spun, stand stood, steal stole stolen,
  stick stuck, strike struck, swear swore sworn, sweep swept, swim swam swum, take took taken,
  teach taught, tear tore torn, tell told, think thought, throw threw thrown,
  undergo underwent undergone, understand understood, undo undid undone, wake woke woken,
  wear wore worn, win won, withdraw withdrew withdrawn, write wrote written,
  analysis analyses, child children, criterion criteria, foot feet, half halves, index indices,
  knife knives, man men, matrix matrices, mouse mice, person people, shelf shelves, tooth teeth,
  wife wives, woman women`;

export const irregularFamilies = (): string[] => FAMILIES.split(',').map((words) => words.trim());
