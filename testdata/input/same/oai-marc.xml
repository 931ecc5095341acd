<present>
<record><metadata><oai_marc>
  <fixfield id="LDR">00000nam a2200000 i 4500</fixfield>
  <fixfield id="001">made1</fixfield>
  <fixfield id="008">240101s1994    xr            000 0 cze d</fixfield>
  <varfield id="020" i1=" " i2=" ">
    <subfield label="c">$12.95</subfield>
  </varfield>
  <varfield id="100" i1="1" i2=" ">
    <subfield label="a">Šťastná, Růžena</subfield>
  </varfield>
  <varfield id="245" i1="1" i2="0">
    <subfield label="a">Příliš žluťoučký kůň :</subfield>
    <subfield label="b">ódy &amp; písně /</subfield>
    <subfield label="c">Růžena Šťastná</subfield>
  </varfield>
  <varfield id="264" i1=" " i2="1">
    <subfield label="a">Plzeň :</subfield>
    <subfield label="b">Oblouk,</subfield>
    <subfield label="c">&lt;1994-&gt;</subfield>
  </varfield>
</oai_marc></metadata></record>
<record><metadata><oai_marc>
  <fixfield id="LDR">00000nam a2200000 i 4500</fixfield>
  <fixfield id="001">made2</fixfield>
  <varfield id="245" i1="0" i2="0">
    <subfield label="a">Rivers</subfield>
  </varfield>
  <varfield id="500" i1=" " i2=" ">
    <subfield label="a">Sold for $5 a copy</subfield>
  </varfield>
</oai_marc></metadata></record>
</present>
