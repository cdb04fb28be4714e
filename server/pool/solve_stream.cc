#include "server/pool/solve_stream.h"

#include <utility>

namespace fabsched::server {
namespace {

bool IsNews(const Convergence& convergence, const Progress& sent) {
  const Progress& latest = convergence.latest();
  return convergence.Beats(sent) || latest.lower_bound > sent.lower_bound ||
         latest.cost_lower_bound > sent.cost_lower_bound || latest.gap < sent.gap;
}

}  // namespace

void SolveStream::Start(std::unique_ptr<Solver> solver, const Timing& timing) {
  const auto self = shared_from_this();
  Lock lock(mutex_);
  solver_ = std::move(solver);
  timing_ = timing;
  if (timer_.clock().Now() >= timing_.stop_at) solver_->Stop(StopReason::kTimeLimit);
  stop_alarm_ = SetAlarm(timing_.stop_at, &SolveStream::OnTimeUp);
  Observe();
  // No slice has run yet, so this is the constructive schedule.
  ++sink_users_;
  lock.unlock();
  Send();
  lock.lock();
  if (!finished_) search_ = pool_.Share(solver_->threads(), [self] { return self->RunSlice(); });
}

void SolveStream::OnWritten(bool ok) {
  Lock lock(mutex_);
  --sink_users_;
  cancelled_ = cancelled_ || !ok;
  delivered_ = ok && sent_ && sent_->stop_reason;
  Advance(std::move(lock));
}

void SolveStream::Cancel() {
  Lock lock(mutex_);
  cancelled_ = true;
  Advance(std::move(lock));
}

void SolveStream::Interrupt() {
  Lock lock(mutex_);
  interrupted_ = true;
  Advance(std::move(lock));
}

std::optional<double> SolveStream::gap() const {
  const Lock lock(mutex_);
  if (!convergence_ || convergence_->latest().stop_reason) return std::nullopt;
  return convergence_->latest().gap;
}

SliceResult SolveStream::RunSlice() {
  const SliceResult result = solver_->RunSlice();
  if (result != SliceResult::kBlocked) Advance(Lock(mutex_));
  return result;
}

// Every event ends here, and takes the one step that the state then calls for.
void SolveStream::Advance(Lock lock) {
  if (solver_ == nullptr || finished_) return;
  Observe();
  if (sink_users_ > 0) return;
  if (cancelled_ || delivered_) {
    Finish(std::move(lock));
  } else if (ResponseIsDue()) {
    ++sink_users_;
    lock.unlock();
    if (timing_.write_on_pool) {
      pool_.Post([self = shared_from_this()] { self->Send(); });
    } else {
      Send();
    }
  }
}

void SolveStream::Observe() {
  if (cancelled_ || interrupted_) solver_->Stop(StopReason::kInterrupted);
  const Progress progress = SinceArrival(solver_->progress());
  if (convergence_) {
    sink_.OnProgress(convergence_->latest(), progress);
    convergence_->Record(progress);
  } else {
    sink_.OnProgress(Progress(), progress);
    convergence_.emplace(progress, timing_.priced_limits);
  }
  if (progress.stop_reason && !reader_alarm_) {
    reader_alarm_ =
        SetAlarm(timer_.clock().Now() + timing_.reader_timeout, &SolveStream::OnReaderTimeout);
  }
}

Progress SolveStream::SinceArrival(Progress progress) const {
  progress.elapsed += timing_.queued;
  return progress;
}

// News that comes too soon sets an alarm, since no later event is sure to come and send it.
bool SolveStream::ResponseIsDue() {
  if (convergence_->latest().stop_reason || !sent_) return true;
  if (!IsNews(*convergence_, *sent_)) return false;
  const absl::Duration due_at = sent_at_ + timing_.response_interval;
  if (timer_.clock().Now() >= due_at) return true;
  if (!interval_alarm_) interval_alarm_ = SetAlarm(due_at, &SolveStream::OnIntervalPassed);
  return false;
}

void SolveStream::Send() {
  SolveResult result = solver_->result();
  result.progress = SinceArrival(result.progress);
  Lock lock(mutex_);
  if (cancelled_) {
    --sink_users_;
    if (sink_users_ == 0) Finish(std::move(lock));
    return;
  }
  sent_ = result.progress;
  sent_at_ = timer_.clock().Now();
  lock.unlock();
  sink_.Write(result);
}

void SolveStream::Finish(Lock lock) {
  finished_ = true;
  if (search_) pool_.Drop(*search_);
  for (const auto& alarm : {interval_alarm_, stop_alarm_, reader_alarm_}) {
    if (alarm) timer_.Cancel(*alarm);
  }
  lock.unlock();
  sink_.Close(delivered_, *convergence_);
}

Timer::Alarm SolveStream::SetAlarm(absl::Duration time, void (SolveStream::*handler)(Lock)) {
  return timer_.Set(time, [weak = weak_from_this(), handler] {
    if (const auto self = weak.lock()) std::invoke(handler, *self, Lock(self->mutex_));
  });
}

void SolveStream::OnIntervalPassed(Lock lock) {
  interval_alarm_.reset();
  Advance(std::move(lock));
}

void SolveStream::OnTimeUp(Lock lock) {
  solver_->Stop(StopReason::kTimeLimit);
  Advance(std::move(lock));
}

void SolveStream::OnReaderTimeout(Lock lock) {
  if (finished_) return;
  cancelled_ = true;
  ++sink_users_;
  lock.unlock();
  sink_.Abandon();
  lock.lock();
  --sink_users_;
  Advance(std::move(lock));
}

}  // namespace fabsched::server
