<collection xmlns="http://www.loc.gov/MARC21/slim">
<record>
  <leader>nam a22 i 4500</leader>
  <datafield tag="245" ind1="0" ind2="0">
    <subfield code="a">Rivers</subfield>
  </datafield>
</record>
</collection>
