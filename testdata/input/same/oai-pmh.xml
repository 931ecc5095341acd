<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>
<record><header/><metadata>
<mx:record xmlns:mx="info:lc/xmlns/marcxchange-v1">
  <mx:leader>00000nam a2200000 i 4500</mx:leader>
  <mx:controlfield tag="001">made1</mx:controlfield>
  <mx:controlfield tag="008">240101s1994    xr            000 0 cze d</mx:controlfield>
  <mx:datafield tag="020" ind1=" " ind2=" ">
    <mx:subfield code="c">$12.95</mx:subfield>
  </mx:datafield>
  <mx:datafield tag="100" ind1="1" ind2=" ">
    <mx:subfield code="a">Šťastná, Růžena</mx:subfield>
  </mx:datafield>
  <mx:datafield tag="245" ind1="1" ind2="0">
    <mx:subfield code="a">Příliš žluťoučký kůň :</mx:subfield>
    <mx:subfield code="b">ódy &amp; písně /</mx:subfield>
    <mx:subfield code="c">Růžena Šťastná</mx:subfield>
  </mx:datafield>
  <mx:datafield tag="264" ind1=" " ind2="1">
    <mx:subfield code="a">Plzeň :</mx:subfield>
    <mx:subfield code="b">Oblouk,</mx:subfield>
    <mx:subfield code="c">&lt;1994-&gt;</mx:subfield>
  </mx:datafield>
</mx:record>
</metadata></record>
<record><header/><metadata>
<mx:record xmlns:mx="info:lc/xmlns/marcxchange-v1">
  <mx:leader>00000nam a2200000 i 4500</mx:leader>
  <mx:controlfield tag="001">made2</mx:controlfield>
  <mx:datafield tag="245" ind1="0" ind2="0">
    <mx:subfield code="a">Rivers</mx:subfield>
  </mx:datafield>
  <mx:datafield tag="500" ind1=" " ind2=" ">
    <mx:subfield code="a">Sold for $5 a copy</mx:subfield>
  </mx:datafield>
</mx:record>
</metadata></record>
</ListRecords></OAI-PMH>
