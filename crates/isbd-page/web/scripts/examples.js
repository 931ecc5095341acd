// Records to start from. They were typed for this page, and describe no particular copy.

/** @type {Record<string, string>} */
export const EXAMPLES = {
  czech: `040 ## $bcze
100 1# $aČapek, Karel,$d1890-1938$4aut
245 10 $aVálka s mloky /$cKarel Čapek
250 ## $a1. vydání
260 ## $aPraha :$bFr. Borový,$c1936
300 ## $a348 s. ;$c19 cm
490 1# $aSpisy bratří Čapků
500 ## $aPůvodně na pokračování v Lidových novinách
655 #7 $aantiutopické romány$2czenas
830 #0 $aSpisy bratří Čapků
910 ## $aABA001$b54 G 1936
`,
  english: `050 00 $aPR6045.O72$bW3 1931
100 1# $aWoolf, Virginia,$d1882-1941,$eauthor.
245 14 $aThe waves /$cVirginia Woolf.
264 #1 $aLondon :$bHogarth Press,$c1931.
300 ## $a324 pages ;$c19 cm
500 ## $aDust jacket by Vanessa Bell.
650 #0 $aFriendship$vFiction.
700 1# $aBell, Vanessa,$d1879-1961.
`,
  hebrew: `050 #4 $aPJ5053.A4$bT4 1945
100 1# $aAgnon, Shmuel Yosef,$d1887-1970.
245 10 $6880-01$aTemol shilshom /$cSh. Y. ʻAgnon.
260 ## $6880-02$aYerushalayim :$bShoḳen,$c1945.
300 ## $a607 pages ;$c19 cm
651 #0 $aJerusalem$vFiction.
880 10 $6245-01/(2/r$aתמול שלשום /$cש״י עגנון.
880 ## $6260-02/(2/r$aירושלים :$bשוקן,$cתש״ו.
`,
};
