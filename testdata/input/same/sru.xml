<searchRetrieveResponse><records>
<record><recordData><record>
  <leader>00000nam a2200000 i 4500</leader>
  <controlfield tag="001">made1</controlfield>
  <controlfield tag="008">240101s1994    xr            000 0 cze d</controlfield>
  <datafield tag="020" ind1=" " ind2=" ">
    <subfield code="c">$12.95</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Šťastná, Růžena</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Příliš žluťoučký kůň :</subfield>
    <subfield code="b">ódy &amp; písně /</subfield>
    <subfield code="c">Růžena Šťastná</subfield>
  </datafield>
  <datafield tag="264" ind1=" " ind2="1">
    <subfield code="a">Plzeň :</subfield>
    <subfield code="b">Oblouk,</subfield>
    <subfield code="c">&lt;1994-&gt;</subfield>
  </datafield>
</record>
</recordData></record>
<record><recordData><record>
  <leader>00000nam a2200000 i 4500</leader>
  <controlfield tag="001">made2</controlfield>
  <datafield tag="245" ind1="0" ind2="0">
    <subfield code="a">Rivers</subfield>
  </datafield>
  <datafield tag="500" ind1=" " ind2=" ">
    <subfield code="a">Sold for $5 a copy</subfield>
  </datafield>
</record>
</recordData></record>
</records></searchRetrieveResponse>
