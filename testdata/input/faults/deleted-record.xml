<OAI-PMH><ListRecords>
<record><header status="deleted"/><metadata><record><datafield tag="245" ind1="0" ind2="0"><subfield code="a">Gone</subfield></datafield></record></metadata></record>
<record><header/><metadata><record><datafield tag="245" ind1="0" ind2="0"><subfield code="a">Next</subfield></datafield></record></metadata></record>
</ListRecords></OAI-PMH>
