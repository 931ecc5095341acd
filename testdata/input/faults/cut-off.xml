<collection xmlns="http://www.loc.gov/MARC21/slim">
<record>
  <leader>00000nam a2200000 i 4500</leader>
  <controlfield tag="001">made2</controlfield>
  <datafield tag="245" ind1="0" ind2="0">
    <subfield code="a">Rivers</subfield>
  </datafield>
  <datafield tag="500" ind1=" " ind2=" ">
    <subfield code="a">Sold for $5