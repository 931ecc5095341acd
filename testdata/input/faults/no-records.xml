<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>
