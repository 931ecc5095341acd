<collection xmlns="http://www.loc.gov/MARC21/slim">
<record>
  <leader>00000nam a2200000 i 4500</leader>
  <datafield tag="245" ind1="0" ind2="0">
    <subfield code="a">Rivers & lakes <1994-></subfield>
  </datafield>
</record>
</collection>
