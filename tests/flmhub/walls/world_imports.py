from accounts.models import Token
from flm_export.importing.outcome import Outcome, Status
from flm_export.importing.results import Recorder
from flm_export.models import ImportJob, SheetMapping


def add_rows(facility):
    job = ImportJob.objects.get()
    job.token, job.state = Token.objects.filter(organisation=job.organisation).first(), ImportJob.State.DONE
    job.save()
    recorder = Recorder(job)
    recorder.add(Outcome(file=facility.name, status=Status.UNCHANGED))
    recorder.close()
    SheetMapping.objects.create(organisation=job.organisation, columns={facility.name: "Cinema"})
